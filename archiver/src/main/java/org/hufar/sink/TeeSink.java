package org.hufar.sink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.WalkRules;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** Gives every entry to several sinks, none of which is ordered. */
public final class TeeSink implements EntrySink {
    private final List<EntrySink> sinks;

    /** Joins the sinks. */
    public TeeSink(List<EntrySink> sinks) {
        this.sinks = sinks;
    }

    /** Returns a content that stands for all of these, or null if there are none. */
    public static @Nullable Content join(List<Content> contents) {
        if (contents.size() < 2) {
            return contents.isEmpty() ? null : contents.get(0);
        }
        return new Content() {
            @Override
            public void write(long position, byte[] bytes, int offset, int length) throws IOException {
                for (Content content : contents) {
                    content.write(position, bytes, offset, length);
                }
            }

            @Override
            public void complete(long size, boolean suspect) throws IOException {
                for (Content content : contents) {
                    content.complete(size, suspect);
                }
            }

            @Override
            public void abandon() throws IOException {
                for (Content content : contents) {
                    content.abandon();
                }
            }
        };
    }

    @Override
    public Demand demand() {
        Demand most = Demand.METADATA;
        for (EntrySink sink : sinks) {
            most = sink.demand().compareTo(most) > 0 ? sink.demand() : most;
        }
        return most;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        for (EntrySink sink : sinks) {
            sink.walkedBy(rules);
        }
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        List<Content> contents = new ArrayList<>();
        for (EntrySink sink : sinks) {
            Content content = sink.begin(entry);
            if (content != null) {
                contents.add(content);
            }
        }
        return join(contents);
    }

    @Override
    public void finish() throws IOException {
        for (EntrySink sink : sinks) {
            sink.finish();
        }
    }

    @Override
    public void close() throws IOException {
        for (EntrySink sink : sinks) {
            sink.close();
        }
    }
}
