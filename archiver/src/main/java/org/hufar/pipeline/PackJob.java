package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.DeferredContent;
import org.hufar.format.Payload;
import org.hufar.io.Causes;
import org.hufar.tasks.TaskGroup;
import org.jspecify.annotations.Nullable;

/** One block on its way into an archive: workers read its files, the last of them compresses it, and then it is written behind its entries. */
final class PackJob implements OrderedPool.Job {
    private static final String CHANGED = "it changed while it was read";

    /** The part of an entry that lies in this block. */
    static final class Part {
        final Member member;
        final long position;
        final boolean first;
        /** Where it is planned to start in the block. */
        int offset;

        int length;
        boolean last;

        /** Its chunks, if content is shared, supposing that one starts where it does. */
        List<ChunkStage.Chunk> chunks = List.of();

        /** What the writer of another format has made of it. */
        byte @Nullable [] prepared;

        Part(Member member, long position, boolean first) {
            this.member = member;
            this.position = position;
            this.first = first;
        }
    }

    final List<Part> parts = new ArrayList<>();

    /** The planned length; files that vanish or shrink make the real one shorter. */
    int length;

    long weight;

    @Nullable
    Payload payload;

    private final BlockPlanner planner;
    private final AtomicInteger readers = new AtomicInteger(1);
    private BlockCompressor.@Nullable Buffers buffers;

    PackJob(BlockPlanner planner) {
        this.planner = planner;
    }

    /** Returns the buffers, once the work has begun. */
    BlockCompressor.Buffers buffers() {
        return requireNonNull(buffers);
    }

    /** Copies pushed bytes into the block. */
    void push(byte[] bytes, int offset, int count) {
        reserve(length + count).write(bytes, offset, count);
    }

    private ByteWriter reserve(int needed) {
        if (buffers == null) {
            buffers = planner.buffers.take();
            buffers.block.setSize(0);
        }
        return buffers.reserve(needed, planner.blockSize);
    }

    @Override
    public void work(TaskGroup tasks) throws IOException {
        byte[] block = reserve(length).array();
        int from = 0;
        int files = 0;
        int end = 0;
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            part.offset = end;
            end += part.length;
            files += part.member.content == null ? 0 : 1;
            boolean full = files == TaskGroup.FILES_IN_A_TASK
                    || (files > 0 && end - parts.get(from).offset >= TaskGroup.BYTES_IN_A_TASK);
            if (full && index + 1 < parts.size()) {
                List<Part> some = parts.subList(from, index + 1);
                int limit = end;
                readers.incrementAndGet();
                tasks.fork(() -> read(some, block, limit));
                from = index + 1;
                files = 0;
            }
        }
        read(parts.subList(from, parts.size()), block, end);
    }

    /** Reads parts that end at {@code limit} in the block. What lies beyond belongs to another task. */
    private void read(List<Part> some, byte[] block, int limit) throws IOException {
        planner.context.checkCancelled();
        for (Part part : some) {
            DeferredContent content = part.member.content;
            boolean spare = part.offset + part.length < limit;
            if (content != null && part.first && part.last) {
                readWhole(part, content, block, spare);
            } else if (content != null) {
                readPart(part, content, block, spare);
            }
        }
        planner.stage.prepare(some, block);
        if (readers.decrementAndGet() == 0) {
            planner.stage.pack(this);
        }
    }

    private static void readWhole(Part part, DeferredContent content, byte[] block, boolean spare) {
        try (content) {
            content.open();
            // It may be shorter and yet unchanged: a file in /sys states a page.
            part.length = content.read(0, block, part.offset, part.length, spare);
            if (!content.isUnchanged()) {
                part.member.trouble = CHANGED;
            }
        } catch (IOException failure) {
            part.member.trouble = Causes.of(failure);
            part.member.dropped = true;
            part.length = 0;
        }
    }

    /** Other blocks already count on this file's size, so what cannot be read is stored as zeros. */
    private static void readPart(Part part, DeferredContent content, byte[] block, boolean spare) {
        int offset = part.offset;
        int count = 0;
        try {
            count = content.read(part.position, block, offset, part.length, spare);
            if (count < part.length) {
                part.member.trouble = "it shrank while it was read";
            }
        } catch (IOException failure) {
            part.member.trouble = "part of it could not be read (" + Causes.of(failure) + ")";
            part.member.unreadable = true;
        }
        Arrays.fill(block, offset + count, offset + part.length, (byte) 0);
    }

    @Override
    public void retire() throws IOException {
        if (!parts.get(0).first && parts.get(0).last) {
            closeSpanning(parts.get(0).member);
        }
        planner.stage.write(this);
        // Pushed bytes are counted by their source.
        if (requireNonNull(buffers).block.size() == 0) {
            planner.context.advance(length);
        }

        planner.buffers.give(requireNonNull(buffers));
    }

    private void closeSpanning(Member member) throws IOException {
        DeferredContent content = member.content;
        if (content != null && planner.openFiles.remove(content)) {
            try (content) {
                if (member.trouble == null && !content.isUnchanged()) {
                    member.trouble = CHANGED;
                }
            }
        }
    }
}
