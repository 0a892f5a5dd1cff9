package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.bits.ByteWriter;
import org.hufar.catalog.Fault;
import org.hufar.catalog.Faults;
import org.hufar.catalog.LinkTargets;
import org.hufar.damage.MetadataCrossCheck;
import org.hufar.damage.RecordChain;
import org.hufar.damage.Salvage;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.NameStates;
import org.hufar.entry.OperationContext;
import org.hufar.format.Block;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.tasks.Recycler;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hufar archive once, from front to back, relying on the entries that stand ahead of each block. After damage
 * it goes on at the next such entries, and the index at the end names the ones that it missed.
 */
public final class PipeSource implements EntrySource {
    /** An entry whose content has not all come yet. */
    private static final class Awaited {
        StoredEntry stored;
        long next;
        Dispatcher.@Nullable Delivery delivery;

        /** Whether it is a hard link to a name that no earlier entry has. */
        boolean dangling;

        Awaited(StoredEntry stored) {
            this.stored = stored;
            this.next = stored.contentOffset();
        }
    }

    private final InputStream in;
    private final CheckLevel level;
    private final OperationContext context;
    private final Faults faults = new Faults();
    private final RecordDecoder decoder = new RecordDecoder();
    private final Recycler<ByteWriter> payloads = new Recycler<>(ByteWriter::new);
    private final Deque<Awaited> awaited = new ArrayDeque<>();

    /** The numbers of the entries that were offered, as the first and the end of each stretch. */
    private final NavigableMap<Long, Long> offered = new TreeMap<>();

    /** The names so far, which hard links may refer to. */
    private final NameStates names = new NameStates();

    public PipeSource(InputStream in, CheckLevel level, OperationContext context) {
        this.in = in;
        this.level = level;
        this.context = context;
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        byte[] head = in.readNBytes(FileHeader.SIZE);
        FileHeader file = FileHeader.parse(head);
        int blockSize = file == null ? Limits.BLOCK : file.blockSize();
        RecordScanner scanner = file != null
                ? new RecordScanner(in, FileHeader.SIZE, blockSize)
                : new RecordScanner(new SequenceInputStream(new ByteArrayInputStream(head), in), 0, blockSize);
        try (Dispatcher dispatcher = new Dispatcher(sink, blockSize, context)) {
            new Pass(sink, dispatcher, scanner, blockSize)
                    .read(new RecordChain(file, faults), FileHeader.hasMagic(head));
            dispatcher.finish();
        }
        faults.toDamage().forEach(context::damage);
    }

    @Override
    public String advice() {
        return "; save it to a file and try " + (faults.recoverySeen() ? "\"hufar repair\"" : "--salvage");
    }

    /** The stream belongs to whoever opened it. */
    @Override
    public void close() {}

    /** Returns whether an entry's number is new, and notes it. */
    private boolean isNew(long number) {
        Map.Entry<Long, Long> stretch = offered.floorEntry(number);
        if (stretch != null && number < stretch.getValue()) {
            return false;
        }
        offered.put(stretch != null && number == stretch.getValue() ? stretch.getKey() : number, number + 1);
        return true;
    }

    private final class Pass {
        private final EntrySink sink;
        private final Dispatcher dispatcher;
        private final RecordScanner scanner;
        private final MetadataCrossCheck crossCheck;
        private final boolean listing;

        Pass(EntrySink sink, Dispatcher dispatcher, RecordScanner scanner, int blockSize) {
            this.sink = sink;
            this.dispatcher = dispatcher;
            this.scanner = scanner;
            crossCheck = new MetadataCrossCheck(blockSize);
            listing = sink.demand() == EntrySink.Demand.METADATA;
        }

        void read(RecordChain chain, boolean hasMagic) throws IOException {
            long end = 0;
            boolean recognised = hasMagic;
            Span span;
            while (!chain.hasEnded() && (span = scanner.next()) != null) {
                context.checkCancelled();
                context.advance(span.length());
                end = span.end();
                recognised |= span.header() != null;
                boolean linked = chain.accept(span);
                RecordHeader header = span.intact();
                if (!linked) {
                    failAwaited(span.offset());
                }
                if (header != null && header.type() == RecordType.DATA) {
                    block(span, header);
                } else if (header != null && !RecordType.isSkippable(header.type())) {
                    metadata(span, header);
                }
            }
            if (!recognised) {
                throw Salvage.nothingFound();
            }
            chain.finish(scanner.drain());
            failAwaited(end);
            crossCheck.check(faults, end);
        }

        private void metadata(Span span, RecordHeader header) throws IOException {
            List<StoredEntry> entries;
            try {
                entries = crossCheck.add(header, decoder.decode(header, scanner));
            } catch (ArchiveException flaw) {
                faults.add(span.offset(), span.length(), flaw);
                return;
            }
            Awaited open = awaited.peek();
            boolean inline = header.type() == RecordType.ENTRIES;
            if (inline && awaited.size() == 1 && open != null && entries.get(0).closes(open.stored)) {
                open.stored = entries.get(0);
            } else {
                failAwaited(span.offset());
            }
            for (StoredEntry stored : entries) {
                if (!(listing && stored.open()) && isNew(stored.number())) {
                    await(stored);
                }
            }
            deliver(null, span.offset());
            if (!inline) {
                failAwaited(span.offset());
            }
        }

        private void await(StoredEntry stored) {
            Entry entry = stored.entry();
            if (stored.rules() != null) {
                sink.walkedBy(stored.rules());
            }
            Awaited next = new Awaited(stored);
            if (level == CheckLevel.THOROUGH) {
                next.dangling = entry.type() == EntryType.HARD_LINK
                        && names.get(requireNonNull(entry.linkTarget())) == NameStates.NONE;
                if (!next.dangling) {
                    names.put(entry.name(), 1);
                }
            }
            if (sink.selects(entry)) {
                awaited.add(next);
            }
        }

        private void end(Awaited entry) throws IOException {
            if (entry.dangling) {
                dispatcher.fail(begun(entry), faults.unplaced(LinkTargets.DANGLING));
            } else {
                dispatcher.end(begun(entry), entry.stored.entry());
            }
        }

        private void block(Span span, RecordHeader header) throws IOException {
            Block block = Block.at(span.offset(), header);
            crossCheck.add(block);
            if (!awaited.isEmpty()) {
                ByteWriter payload = payloads.take();
                scanner.copyPayload(header, payload);
                dispatcher.use(new Loader(span, header, payload));
                deliver(block, span.offset());
                dispatcher.flush();
            }
        }

        /** Delivers what the block holds of the awaited entries, and ends those that need nothing more. */
        private void deliver(@Nullable Block block, long offset) throws IOException {
            for (Awaited head = awaited.peek(); head != null; head = awaited.peek()) {
                StoredEntry stored = head.stored;
                long end = stored.entry().size() == Entry.UNKNOWN_SIZE ? Long.MAX_VALUE : stored.contentEnd();
                if (!listing && (head.next != end || stored.open())) {
                    if (block == null || head.next >= block.contentEnd()) {
                        return;
                    }
                    if (head.next < block.contentOffset() || head.next >= end) {
                        dispatcher.fail(begun(awaited.remove()), faults.latest(offset));
                        continue;
                    }
                    int length = (int) (Math.min(end, block.contentEnd()) - head.next);
                    if (dispatcher.wantsContent(begun(head))) {
                        dispatcher.write(
                                begun(head),
                                head.next - stored.contentOffset(),
                                (int) (head.next - block.contentOffset()),
                                length);
                    }
                    head.next += length;
                } else {
                    end(awaited.remove());
                }
            }
        }

        private void failAwaited(long offset) throws IOException {
            while (!awaited.isEmpty()) {
                Awaited head = awaited.remove();
                if (head.stored.entry().size() == 0 && !head.stored.open()) {
                    end(head);
                } else {
                    dispatcher.fail(begun(head), faults.latest(offset));
                }
            }
        }

        private Dispatcher.Delivery begun(Awaited entry) throws IOException {
            if (entry.delivery == null) {
                entry.delivery = dispatcher.begin(entry.stored.entry());
            }
            return entry.delivery;
        }
    }

    private final class Loader implements Dispatcher.Loader {
        private final Span span;
        private final RecordHeader header;
        private final ByteWriter payload;

        Loader(Span span, RecordHeader header, ByteWriter payload) {
            this.span = span;
            this.header = header;
            this.payload = payload;
        }

        @Override
        public byte[] load(RecordDecoder decoder) throws IOException {
            return decoder.decode(header, payload.array()).array();
        }

        @Override
        public Fault fault(ArchiveException cause) throws ArchiveException {
            return faults.add(span.offset(), span.length(), cause);
        }

        @Override
        public void release() {
            payloads.give(payload);
        }
    }
}
