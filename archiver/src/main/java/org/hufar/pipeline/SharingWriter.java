package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.crypto.MasterKey;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.Payload;
import org.hufar.format.SegmentOutput;
import org.hufar.format.SegmentPlan;
import org.hufar.format.StoredEntry;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.TaskGroup;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Writes a segment in which each chunk is stored once. New chunks fill blocks, which workers compress. For one thread at a time. */
final class SharingWriter implements ChunkSink {
    private final SegmentPlan plan;
    private final SegmentOutput output;
    private final ChunkTable table;
    private final @Nullable PreviousSnapshot previous;
    private final Delta delta;
    private final boolean always;
    private final ContainerWriter container;
    private final BlockCompressor compressor;
    private final OrderedPool pool;
    private final Recycler<BlockCompressor.Buffers> buffers;
    private final ExtentList extents = new ExtentList();
    private Heading heading;
    private @Nullable Integer startChecksum;
    private BlockCompressor.@Nullable Buffers filling;
    private List<StoredEntry> entries = new ArrayList<>();
    private long weight;
    private long number;
    private long lastContentEnd;
    private long streamEnd;

    /**
     * Prepares a segment.
     *
     * @param always whether to commit it even if nothing has changed
     */
    SharingWriter(
            SegmentPlan plan,
            SegmentOutput output,
            ChunkTable table,
            @Nullable PreviousSnapshot previous,
            Delta delta,
            boolean always,
            OperationContext context)
            throws IOException {
        this.plan = plan;
        this.output = output;
        this.table = table;
        this.previous = previous;
        this.delta = delta;
        this.always = always;
        heading = plan.heading();
        streamEnd = heading.contentStart();
        Workers workers = context.workers();
        container = new ContainerWriter(output.stream(), plan, workers);
        compressor = new BlockCompressor(heading.compression(), container.sealer(), workers);
        int window = compressor.window(plan.header().blockSize(), table.memory() + workers.memory() / 8);
        pool = new OrderedPool(context, window, OrderedPool.Retirer.SUBMITTER);
        buffers = workers.recycler("block buffers", BlockCompressor.Buffers::new);
    }

    @Override
    public void walkedBy(WalkRules rules) {
        heading = heading.withRules(rules);
    }

    @Override
    public boolean wantsStamps() {
        return plan.hashed();
    }

    @Override
    public @Nullable MasterKey key() {
        return plan.key();
    }

    /** Takes note of a chunk that is stored already, and returns where its first copy is. */
    long learn(byte[] hash, long offset, int length) throws IOException {
        long known = table.find(hash);
        if (known != ChunkTable.UNKNOWN) {
            return known;
        }
        remember(hash, offset, length);
        return offset;
    }

    private void remember(byte[] hash, long offset, int length) throws IOException {
        table.put(hash, 0, offset);
        if (plan.hashed()) {
            container.addHash(offset, length, hash);
        }
    }

    @Override
    public void chunk(byte[] hash, byte[] bytes, int offset, int length) throws IOException {
        long at = extents.isFull() ? ChunkTable.UNKNOWN : table.find(hash);
        if (at == ChunkTable.UNKNOWN
                || (previous != null && at < heading.contentStart() && !previous.isSound(at, length))) {
            at = streamEnd;
            remember(hash, at, length);
            store(bytes, offset, length);
        }
        extents.add(at, length);
    }

    private void store(byte[] bytes, int offset, int length) throws IOException {
        int blockSize = plan.header().blockSize();
        if (filling != null
                && length > blockSize - filling.block.size()
                && length <= blockSize / BlockPlanner.UNSPLIT_SHARE) {
            submit(true);
        }
        for (int done = 0; done < length; ) {
            if (filling != null && filling.block.size() == blockSize) {
                submit(true);
            }
            if (filling == null) {
                filling = buffers.take();
                filling.block.setSize(0);
            }
            int count = Math.min(length - done, blockSize - filling.block.size());
            filling.reserve(filling.block.size() + count, blockSize).write(bytes, offset + done, count);
            done += count;
        }
        streamEnd += length;
    }

    @Override
    public void end(Member member) throws IOException {
        StoredEntry recorded = delta.settle(member, extents.take());
        if (recorded != null) {
            StoredEntry placed = recorded.placed(number++, lastContentEnd);
            lastContentEnd = placed.contentEnd();
            entries.add(placed);
            weight += placed.weight();
            if (Limits.isFull(entries.size(), weight)) {
                submit(false);
            }
        }
    }

    private void submit(boolean withBlock) throws IOException {
        if (startChecksum == null) {
            startChecksum = container.writeHeading(heading);
        }
        BlockCompressor.Buffers block = withBlock ? filling : null;
        if (block != null || delta.hasChanged()) {
            output.open();
        }
        Job job = new Job(entries, block);
        entries = new ArrayList<>();
        weight = 0;
        filling = withBlock ? null : filling;
        pool.submit(job);
    }

    /** Returns whether the segment is, or will be, committed. */
    boolean commits() {
        return always || delta.hasChanged();
    }

    @Override
    public void finish() throws IOException {
        if (commits()) {
            output.open();
            submit(true);
            pool.drain();
            container.commit(heading, requireNonNull(startChecksum), plan.hashed(), delta.tree(), output::barrier);
        }
    }

    @Override
    public void close() throws IOException {
        try (container) {
            pool.close();
        }
    }

    /** Some entries, and perhaps a block to go behind them. */
    private final class Job implements OrderedPool.Job {
        private final List<StoredEntry> ahead;
        private final BlockCompressor.@Nullable Buffers block;
        private @Nullable Payload payload;

        Job(List<StoredEntry> ahead, BlockCompressor.@Nullable Buffers block) {
            this.ahead = ahead;
            this.block = block;
        }

        @Override
        public void work(TaskGroup tasks) {
            payload = block == null ? null : compressor.compress(block, block.block.size());
        }

        @Override
        public void retire() throws IOException {
            container.writeEntries(ahead);
            if (block != null) {
                container.writeBlock(requireNonNull(payload));
                buffers.give(block);
            }
        }
    }
}
