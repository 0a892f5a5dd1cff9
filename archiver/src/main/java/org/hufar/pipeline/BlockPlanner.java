package org.hufar.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hufar.codec.BlockEncoder;
import org.hufar.crypto.MasterKey;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.SegmentPlan;
import org.hufar.io.Causes;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a series of entries into blocks and has them packed in parallel. Where the cuts fall depends on the entries
 * alone, so the archive is the same for any number of threads. One planner takes either deferred or pushed content.
 */
public final class BlockPlanner implements EntrySink {
    /** A file of up to this share of a block is never split, so that it costs one block to read and to lose. */
    static final int UNSPLIT_SHARE = 16;

    /** How much is read at a time where chunks, not blocks, are cut from it. */
    private static final int READ_AHEAD = 4 << 20;

    /** The first level at which content is shared without being asked for. */
    private static final int SHARING_LEVEL = 4;

    final OperationContext context;
    final int blockSize;
    final BlockStage stage;
    final Recycler<BlockCompressor.Buffers> buffers;

    /** The files that span blocks and are open. There are never more than blocks in flight. */
    final Set<DeferredContent> openFiles = ConcurrentHashMap.newKeySet();

    private final OrderedPool pool;
    private PackJob job = new PackJob(this);

    /**
     * Starts an archive on a stream, which it leaves open.
     *
     * @param isFile whether the stream leads to a file, so that a reader can be expected to seek
     * @param key what to encrypt it with, if anything
     * @param written hears of each entry, as it turned out, when it is written
     */
    public static BlockPlanner open(
            OutputStream out,
            boolean isFile,
            Compression asked,
            @Nullable MasterKey key,
            OperationContext context,
            Consumer<Entry> written)
            throws IOException {
        if (key != null) {
            context.beConfidential();
        }
        Compression compression = BlockCompressor.fitToHeap(asked, context);
        Boolean dedup = compression.dedup();
        // An encrypted archive differs each time anyway, and its file's time would be anyone's to change.
        Instant time = key == null ? null : Instant.now();
        if (dedup != null ? dedup : isFile && compression.level() >= SHARING_LEVEL) {
            SegmentPlan plan = SegmentPlan.first(
                    compression.blockSize(), Heading.first(compression, false, time), dedup != null, key);
            Delta delta = new Delta(Set.of(), false, context, written);
            return new BlockPlanner(
                    new SharingWriter(plan, () -> out, new ChunkTable(), null, delta, true, context), context);
        }
        // Release 1.0 must refuse by its header what it cannot decode.
        boolean plain = key == null && !BlockEncoder.usesContexts(compression.method(), compression.level());
        Heading heading = plain ? null : Heading.first(compression, true, time);
        ContainerWriter container = heading == null
                ? new ContainerWriter(out, compression, context.workers())
                : new ContainerWriter(
                        out, SegmentPlan.first(compression.blockSize(), heading, false, key), context.workers());
        BlockCompressor compressor = new BlockCompressor(compression, container.sealer(), context.workers());
        OrderedWriter writer = new OrderedWriter(container, heading, compressor, context, written);
        return new BlockPlanner(
                writer,
                "block buffers",
                compression.blockSize(),
                compressor.window(compression.blockSize(), 0),
                context);
    }

    /** Starts an archive of another format. The planner will finish and close its sink. */
    public static BlockPlanner open(PartSink sink, OperationContext context, Consumer<Entry> written) {
        Workers workers = context.workers();
        return new BlockPlanner(
                new PartStage(sink, context, written),
                "read buffers",
                READ_AHEAD,
                OrderedPool.window(workers, 2L * READ_AHEAD, 0, workers.memory() / 2),
                context);
    }

    /** Starts to cut content into chunks for a sink, which it will finish and close. */
    BlockPlanner(ChunkSink chunks, OperationContext context) {
        this(
                new ChunkStage(chunks),
                "read buffers",
                READ_AHEAD,
                OrderedPool.window(
                        context.workers(), READ_AHEAD, 0, context.workers().memory() / 8 * 7),
                context);
    }

    private BlockPlanner(BlockStage stage, String kind, int blockSize, int window, OperationContext context) {
        this.stage = stage;
        this.blockSize = blockSize;
        this.context = context;
        pool = new OrderedPool(context, window, OrderedPool.Retirer.WRITER);
        buffers = context.workers().recycler(kind, BlockCompressor.Buffers::new);
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        return begin(new Member(entry, null));
    }

    @Nullable
    Content begin(Member member) throws IOException {
        PackJob.Part part = admit(member);
        if (part != null && member.entry.type() != EntryType.FILE) {
            part.last = true;
            return null;
        }
        return part == null ? null : new Pushed(part);
    }

    @Override
    public boolean defer(Entry file, DeferredContent content) throws IOException {
        defer(new Member(file, content));
        return true;
    }

    void defer(Member member) throws IOException {
        PackJob.Part part = admit(member);
        if (part != null) {
            for (long rest = member.entry.size(); rest > 0; rest -= extend(part, rest)) {
                part = withRoom(part);
            }
            part.last = true;
        }
    }

    /** Gives its place in the order to a member of which nothing is to be read. */
    void pass(Member member) throws IOException {
        if (Limits.isFull(job.parts.size(), job.weight) || job.length == blockSize) {
            submit();
        }
        start(member).last = true;
    }

    /** Gives an entry its place in a block, or returns null if it is left out. */
    private PackJob.@Nullable Part admit(Member member) throws IOException {
        member.trouble = Limits.objection(member.entry);
        if (member.trouble == null && makeRoom(member.entry) && member.content != null) {
            open(member, member.content);
        }
        if (member.trouble != null) {
            drop(member);
            return null;
        }
        return start(member);
    }

    /** A file that spans blocks is opened here, once, while it can still be left out whole. */
    private void open(Member member, DeferredContent content) {
        try {
            content.open();
            openFiles.add(content);
        } catch (IOException failure) {
            member.trouble = Causes.of(failure);
        }
    }

    private void drop(Member member) throws IOException {
        Member dropped = new Member(member.entry, null);
        dropped.trouble = member.trouble;
        dropped.dropped = true;
        dropped.revision = member.revision;
        pass(dropped);
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        stage.walkedBy(rules);
    }

    @Override
    public boolean wantsStamps() {
        return stage.wantsStamps();
    }

    /** Starts a new block if the entry should not go into this one, and returns whether it will span blocks. */
    private boolean makeRoom(Entry entry) throws IOException {
        boolean fits = entry.size() <= blockSize - job.length;
        if (Limits.isFull(job.parts.size(), job.weight)
                || job.length == blockSize
                || (!fits && entry.size() <= blockSize / UNSPLIT_SHARE)) {
            submit();
        }
        return entry.size() > blockSize - job.length;
    }

    private PackJob.Part start(Member member) {
        PackJob.Part part = new PackJob.Part(member, 0, true);
        job.parts.add(part);
        job.weight += Limits.writersWeight(member.entry);
        return part;
    }

    /** A full block waits for the next byte, so that a file's final description stands ahead of its last block. */
    private PackJob.Part withRoom(PackJob.Part part) throws IOException {
        if (job.length < blockSize) {
            return part;
        }
        PackJob.Part next = new PackJob.Part(part.member, part.position + part.length, false);
        submit();
        job.parts.add(next);
        job.weight += Limits.writersWeight(part.member.entry);
        return next;
    }

    private int extend(PackJob.Part part, long wanted) {
        int length = (int) Math.min(wanted, blockSize - job.length);
        part.length += length;
        job.length += length;
        return length;
    }

    private void submit() throws IOException {
        PackJob full = job;
        job = new PackJob(this);
        pool.submit(full);
    }

    @Override
    public void finish() throws IOException {
        if (!job.parts.isEmpty()) {
            submit();
        }
        pool.drain();
        stage.finish();
    }

    @Override
    public void close() throws IOException {
        try (stage) {
            pool.close();
            for (DeferredContent content : openFiles) {
                content.close();
            }
        }
    }

    private final class Pushed implements Content {
        private PackJob.Part part;

        Pushed(PackJob.Part part) {
            this.part = part;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                part = withRoom(part);
                int count = Math.min(length - done, blockSize - job.length);
                job.push(bytes, offset + done, count);
                done += extend(part, count);
            }
        }

        @Override
        public void complete(long size, boolean suspect) {
            part.member.cameSuspect = suspect;
            part.last = true;
        }

        @Override
        public void abandon() {
            complete(0, true);
        }
    }
}
