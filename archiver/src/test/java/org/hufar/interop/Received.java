package org.hufar.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;

/** A sink that keeps all that a source gives it, and holds the source to the contract of an ordered sink. */
final class Received implements EntrySink {
    private static final int MOST_BYTES = 16 << 20;

    final List<Entry> entries = new ArrayList<>();
    final Map<String, String> completed = new LinkedHashMap<>();
    final List<String> abandoned = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();
    final OperationContext context = new OperationContext(Execution.DEFAULT.withListener(new Listener() {
        @Override
        public void onProblem(Problem problem) {
            problems.add(problem);
        }
    }));

    private final Demand demand;
    private boolean open;

    Received(Demand demand) {
        this.demand = demand;
    }

    static Received from(Path file, Demand demand) throws IOException {
        Received received = new Received(demand);
        return received.take(ForeignArchives.open(Input.of(file), received.context));
    }

    /** Reads as from a pipe, which gives fewer bytes than were asked for. */
    static Received piped(byte[] archive) throws IOException {
        Received received = new Received(Demand.FILES);
        InputStream pipe = new ByteArrayInputStream(archive) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, 333));
            }

            @Override
            public void close() {
                throw new AssertionError("the caller's stream was closed");
            }
        };
        return received.take(ForeignArchives.open(pipe, Input.of(pipe), received.context));
    }

    private Received take(EntrySource source) throws IOException {
        try (source) {
            source.transferTo(this);
        }
        assertThat(open).as("a content was left open").isFalse();
        return this;
    }

    List<String> names() {
        return entries.stream().map(entry -> entry.name().toString()).toList();
    }

    Entry entry(String name) {
        return entries.get(names().indexOf(name));
    }

    List<String> summary() {
        return entries.stream()
                .map(entry -> entry.name() + " " + entry.type() + " " + Integer.toOctalString(entry.mode())
                        + (entry.linkTarget() == null ? "" : " " + entry.linkTarget())
                        + (entry.type() == EntryType.FILE
                                ? " " + completed.get(entry.name().toString())
                                : ""))
                .sorted()
                .toList();
    }

    /** Returns each fault as its kind, its files and its description. */
    List<String> damage() {
        return context.damage().stream()
                .map(fault -> fault.kind() + " " + fault.files() + " " + fault.description())
                .toList();
    }

    @Override
    public Demand demand() {
        return demand;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public Content begin(Entry entry) {
        assertThat(open).as("a content was left open").isFalse();
        entries.add(entry);
        if (demand == Demand.METADATA || entry.type() != EntryType.FILE) {
            return null;
        }
        open = true;
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        return new Content() {
            @Override
            public void write(long position, byte[] bytes, int offset, int length) throws IOException {
                assertThat(position).isEqualTo(kept.size());
                assertThat(entry.size() == Entry.UNKNOWN_SIZE || position + length <= entry.size())
                        .isTrue();
                if (position > MOST_BYTES) {
                    throw new RefusedException("too large for a test");
                }
                kept.write(bytes, offset, length);
            }

            @Override
            public void complete(long size, boolean suspect) {
                assertThat(size).isEqualTo(kept.size());
                assertThat(entry.size()).isIn(size, Entry.UNKNOWN_SIZE);
                completed.put(entry.name().toString(), kept.toString(ISO_8859_1));
                open = false;
            }

            @Override
            public void abandon() {
                abandoned.add(entry.name().toString());
                open = false;
            }
        };
    }
}
