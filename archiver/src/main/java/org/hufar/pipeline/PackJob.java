package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockEncoder;
import org.hufar.entry.DeferredContent;
import org.hufar.format.Payload;
import org.hufar.io.Causes;
import org.jspecify.annotations.Nullable;

/** One block on its way into an archive: a worker reads and compresses it, and then it is written behind its entries. */
final class PackJob implements OrderedPool.Job {
    static final String CHANGED = "it changed while it was read";

    /** The part of an entry that lies in this block. */
    static final class Part {
        final Member member;
        final long position;
        final boolean first;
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
        buffers.block.reserve(capacity + 1 - buffers.block.size());
        return buffers.block;
    }

    @Override
    public void work() throws IOException {
        byte[] block = reserve(length).array();
        int filled = 0;
        for (Part part : parts) {
            DeferredContent content = part.member.content;
            if (content != null) {
                planner.context.checkCancelled();
                if (part.first && part.last) {
                    readWhole(part, content, block, filled);
                } else {
                    readPart(part, content, block, filled);
                }
            }
            filled += part.length;
        }
        if (filled > 0) {
            BlockEncoder encoder = planner.encoders.take();
            payload = Payload.compressed(block, filled, encoder, requireNonNull(buffers).compressed);
            planner.encoders.give(encoder);
        }
    }

    private static void readWhole(Part part, DeferredContent content, byte[] block, int offset) {
        try (content) {
            content.open();
            int count = content.read(0, block, offset, part.length);
            // A file in /sys states a page, and has less.
            if (!content.isUnchanged()) {
                part.member.trouble = CHANGED;
            }
            part.length = count;
        } catch (IOException failure) {
            part.member.trouble = Causes.of(failure);
            part.member.dropped = true;
            part.length = 0;
        }
    }

    /** Other blocks already count on this file's size, so what cannot be read is stored as zeros. */
    private static void readPart(Part part, DeferredContent content, byte[] block, int offset) {
        int count = 0;
        try {
            count = content.read(part.position, block, offset, part.length);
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
        planner.writer.write(parts, payload); // Pushed bytes are counted by their source.
        if (requireNonNull(buffers).block.size() == 0) {
            planner.context.advance(length);
        }

        planner.buffers.give(requireNonNull(buffers));
    }
}
