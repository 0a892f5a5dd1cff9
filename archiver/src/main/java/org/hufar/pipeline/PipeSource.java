package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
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
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.damage.MetadataCrossCheck;
import org.hufar.damage.RecordWalker;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.NameStates;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.Block;
import org.hufar.format.FileHeader;
import org.hufar.format.Heading;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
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

        @Nullable
        Delivery delivery;

        /** Whether it is a hard link to a name that no earlier entry has. */
        boolean dangling;

        /** What has cost it some of its content, if the rest is still wanted. */
        @Nullable
        Fault fault;

        Awaited(StoredEntry stored) {
            this.stored = stored;
            this.next = stored.contentOffset();
        }
    }

    private final InputStream in;
    private final @Nullable MasterKey key;
    private final CheckLevel level;
    private final OperationContext context;
    private final Faults faults = new Faults();

    private final Recycler<ByteWriter> payloads = new Recycler<>(ByteWriter::new);
    private final Deque<Awaited> awaited = new ArrayDeque<>();

    /** The numbers of the entries that were offered, as the first and the end of each stretch. */
    private final NavigableMap<Long, Long> offered = new TreeMap<>();

    /** The names so far, which hard links may refer to. */
    private final NameStates names = new NameStates();

    /** Prepares to read a stream. If it is encrypted, it starts with the heading that the key came from. */
    public PipeSource(InputStream in, @Nullable MasterKey key, CheckLevel level, OperationContext context) {
        this.key = key;
        this.in = in;
        this.level = level;
        this.context = context;
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        RecordWalker walker = new RecordWalker(in, true, faults, context).opening(key, RunId.NONE);
        try (BlockScheduler scheduler = new BlockScheduler(sink, walker.blockSize(), false, context)) {
            new Pass(sink, scheduler, walker).read();
            scheduler.finish();
        }
        faults.reportTo(context);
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
        private final BlockScheduler scheduler;
        private final RecordWalker walker;
        private final MetadataCrossCheck crossCheck;
        private final boolean listing;
        private boolean bodyEnded;

        Pass(EntrySink sink, BlockScheduler scheduler, RecordWalker walker) {
            this.sink = sink;
            this.scheduler = scheduler;
            this.walker = walker;
            crossCheck = new MetadataCrossCheck(walker.header());
            listing = sink.demand() == EntrySink.Demand.METADATA;
        }

        void read() throws IOException {
            for (Span span = walker.next(); span != null; span = walker.next()) {
                context.advance(span.length());
                RecordHeader header = span.intact();
                if (key != null && span.offset() == FileHeader.SIZE) {
                    keepToRun(span);
                }
                bodyEnded |= span.header() != null
                        && (span.header().type() == RecordType.INDEX
                                || span.header().type() == RecordType.BLOCKS);
                if (!walker.isLinked()) {
                    failAwaited(span.offset());
                }
                if (header != null && header.type() == RecordType.DATA) {
                    block(span, header);
                } else if (header != null && !RecordType.isSkippable(header.type())) {
                    metadata(span, header);
                }
            }
            walker.finish(-1);
            if (!bodyEnded) {
                faults.noteUnknownEnd();
            }
            failAwaited(walker.end());
            crossCheck.check(faults, walker.end());
        }

        /** Only the heading's run may follow it. */
        private void keepToRun(Span first) throws ArchiveException {
            RecordHeader header = first.intact();
            if (header == null) {
                throw new ArchiveException(requireNonNull(first.flaw()));
            }
            walker.opening(key, header.run());
        }

        private void metadata(Span span, RecordHeader header) throws IOException {
            List<StoredEntry> entries;
            try {
                entries = crossCheck.add(header, walker.decode(header));
                if (header.type() == RecordType.HEADING) {
                    walkedBy(Heading.decode(walker.decode(header), header).rules());
                }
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

        private void walkedBy(@Nullable WalkRules rules) {
            if (rules != null && !rules.isPlain()) {
                sink.walkedBy(rules);
            }
        }

        private void await(StoredEntry stored) {
            Entry entry = stored.entry();
            walkedBy(stored.rules());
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
            if (entry.dangling || entry.fault != null) {
                scheduler.fail(begun(entry), entry.fault != null ? entry.fault : faults.unplaced(LinkTargets.DANGLING));
            } else {
                scheduler.end(begun(entry), entry.stored.entry());
            }
        }

        private void block(Span span, RecordHeader header) throws IOException {
            Block block = Block.at(span.offset(), header);
            crossCheck.add(block);
            if (!awaited.isEmpty()) {
                ByteWriter payload = payloads.take();
                walker.copyPayload(header, payload);
                deliver(new Loader(block, header, payload), span.offset());
                scheduler.flush();
            }
        }

        /** Delivers what the block holds of the awaited entries, and ends those that need nothing more. */
        private void deliver(@Nullable Loader loader, long offset) throws IOException {
            Block block = loader == null ? null : loader.block();
            for (Awaited head = awaited.peek(); head != null; head = awaited.peek()) {
                StoredEntry stored = head.stored;
                long end = stored.entry().size() == Entry.UNKNOWN_SIZE ? Long.MAX_VALUE : stored.contentEnd();
                if (!listing && (head.next != end || stored.open())) {
                    if (block == null || head.next >= block.contentEnd()) {
                        return;
                    }
                    if (head.next < block.contentOffset()
                            && block.contentOffset() < end
                            && begun(head).wantsParts()) {
                        head.fault = faults.latest(offset);
                        head.next = block.contentOffset();
                    }
                    if (head.next < block.contentOffset() || head.next >= end) {
                        scheduler.fail(begun(awaited.remove()), faults.latest(offset));
                        continue;
                    }
                    int length = (int) (Math.min(end, block.contentEnd()) - head.next);
                    if (scheduler.wantsContent(begun(head))) {
                        scheduler.read(
                                begun(head),
                                head.next - stored.contentOffset(),
                                requireNonNull(loader),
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
                    scheduler.fail(begun(head), faults.latest(offset));
                }
            }
        }

        private Delivery begun(Awaited entry) throws IOException {
            if (entry.delivery == null) {
                entry.delivery = scheduler.begin(entry.stored.entry());
            }
            return entry.delivery;
        }
    }

    private final class Loader implements BlockLoader {
        private final Block block;
        private final RecordHeader header;
        private final ByteWriter payload;

        Loader(Block block, RecordHeader header, ByteWriter payload) {
            this.block = block;
            this.header = header;
            this.payload = payload;
        }

        @Override
        public Block block() {
            return block;
        }

        @Override
        public byte[] load(RecordDecoder decoder) throws IOException {
            return decoder.decode(header, payload.array()).array();
        }

        @Override
        public Fault fault(ArchiveException cause) throws ArchiveException {
            return faults.add(block.offset(), header.recordLength(), cause);
        }

        @Override
        public void release() {
            payloads.give(payload);
        }
    }
}
