package org.hufar.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.hufar.codec.BlockEncoder;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Limits;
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
    private static final int UNSPLIT_SHARE = 16;

    final OperationContext context;
    final int blockSize;
    final OrderedWriter writer;
    final Recycler<PackJob.Buffers> buffers;
    final Recycler<BlockEncoder> encoders;

    private final OrderedPool pool;
    private PackJob job = new PackJob(this);

    /**
     * Starts an archive on a stream, which it leaves open.
     *
     * @param written hears of each entry, as it turned out, when it is written
     */
    public BlockPlanner(OutputStream out, Compression compression, OperationContext context, Consumer<Entry> written)
            throws IOException {
        this.context = context;
        blockSize = compression.blockSize();
        Workers workers = context.workers();
        ContainerWriter container = new ContainerWriter(out, compression, workers);
        writer = new OrderedWriter(container, context, written);
        long perEncoder = BlockEncoder.memory(compression.method(), compression.level());
        pool = new OrderedPool(
                context,
                OrderedPool.window(workers, 5L * blockSize / 2, perEncoder, ContainerWriter.memory(compression)),
                OrderedPool.Retirer.WRITER);
        buffers = workers.recycler("block buffers", PackJob.Buffers::new);
        encoders = workers.recycler(
                "encoders " + compression.method() + compression.level(),
                () -> new BlockEncoder(compression.method(), compression.level()));
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        PackJob.Part part = admit(new Member(entry, null));
        if (part != null && entry.type() != EntryType.FILE) {
            part.last = true;
            return null;
        }
        return part == null ? null : new Pushed(part);
    }

    @Override
    public boolean defer(Entry file, DeferredContent content) throws IOException {
        PackJob.Part part = admit(new Member(file, content));
        if (part != null) {
            for (long rest = file.size(); rest > 0; rest -= extend(part, rest)) {
                part = withRoom(part);
            }
            part.last = true;
        }
        return true;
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
            writer.openFiles.add(content);
        } catch (IOException failure) {
            member.trouble = Causes.of(failure);
        }
    }

    private void drop(Member member) throws IOException {
        Member dropped = new Member(member.entry, null);
        dropped.trouble = member.trouble;
        dropped.dropped = true;
        makeRoom(Entry.directory(member.entry.name()));
        start(dropped).last = true;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        writer.rules = rules.isPlain() ? null : rules;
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
        writer.finish();
    }

    @Override
    public void close() throws IOException {
        try (writer) {
            pool.close();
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
