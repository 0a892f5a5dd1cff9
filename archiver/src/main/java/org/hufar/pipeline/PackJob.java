package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockEncoder;
import org.hufar.entry.DeferredContent;
import org.hufar.format.Payload;
import org.hufar.io.Causes;
import org.hufar.tasks.TaskGroup;
import org.jspecify.annotations.Nullable;

/** One block on its way into an archive: workers read its files, the last of them compresses it, and then it is written behind its entries. */
final class PackJob implements OrderedPool.Job {
    static final String CHANGED = "it changed while it was read";

    /** The part of an entry that lies in this block. */
    static final class Part {
        final Member member;
        final long position;
        final boolean first;
        /** Where it is planned to start in the block. */
        int offset;

        int length;
        boolean last;

        Part(Member member, long position, boolean first) {
            this.member = member;
            this.position = position;
            this.first = first;
        }
    }

    /** A block before and after compression. */
    static final class Buffers {
        final ByteWriter block = new ByteWriter();
        final ByteWriter compressed = new ByteWriter();
    }

    /** Blocks below this size get buffers of their own size; larger ones get full-size buffers at once. */
    private static final int SMALL = 1 << 20;

    final List<Part> parts = new ArrayList<>();

    /** The planned length; files that vanish or shrink make the real one shorter. */
    int length;

    long weight;

    private final BlockPlanner planner;
    private final AtomicInteger readers = new AtomicInteger(1);
    private @Nullable Buffers buffers;
    private @Nullable Payload payload;

    PackJob(BlockPlanner planner) {
        this.planner = planner;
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
        int capacity = needed < SMALL ? needed : planner.blockSize;
        buffers.block.reserve(capacity - buffers.block.size());
        return buffers.block;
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
        if (readers.decrementAndGet() == 0) {
            compress(block);
        }
    }

    /** Closes the gaps that files left which were shorter than planned, and compresses the rest. */
    private void compress(byte[] block) {
        int filled = 0;
        for (Part part : parts) {
            if (part.offset != filled) {
                System.arraycopy(block, part.offset, block, filled, part.length);
            }
            filled += part.length;
        }
        if (filled > 0) {
            BlockEncoder encoder = planner.encoders.take();
            payload = Payload.compressed(block, filled, encoder, requireNonNull(buffers).compressed);
            planner.encoders.give(encoder);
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
        }
        Arrays.fill(block, offset + count, offset + part.length, (byte) 0);
    }

    @Override
    public void retire() throws IOException {
        planner.writer.write(parts, payload);
        // Pushed bytes are counted by their source.
        if (requireNonNull(buffers).block.size() == 0) {
            planner.context.advance(length);
        }

        planner.buffers.give(requireNonNull(buffers));
    }
}
