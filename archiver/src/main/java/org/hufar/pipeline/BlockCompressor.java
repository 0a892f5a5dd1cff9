package org.hufar.pipeline;

import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockEncoder;
import org.hufar.entry.OperationContext;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Payload;
import org.hufar.format.Sealer;
import org.hufar.model.Compression;
import org.hufar.model.Problem;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Compresses blocks in one way, on any thread, with encoders and buffers that are used again. */
final class BlockCompressor {
    /** A block before and after compression. */
    static final class Buffers {
        final ByteWriter block = new ByteWriter();
        final ByteWriter compressed = new ByteWriter();

        /** Makes room for so many bytes in all, and returns the block. */
        ByteWriter reserve(int needed, int blockSize) {
            block.reserve((needed < SMALL ? needed : blockSize) + PartSink.SLACK - block.size());
            return block;
        }
    }

    /** Blocks below this size get buffers of their own size; larger ones get full-size buffers at once. */
    private static final int SMALL = 1 << 20;

    private static final int SMALLEST_FITTED = 4 << 20;

    private final Compression compression;
    private final Workers workers;
    private final @Nullable Sealer sealer;

    BlockCompressor(Compression compression, @Nullable Sealer sealer, Workers workers) {
        this.sealer = sealer;
        this.compression = compression;
        this.workers = workers;
    }

    /** Halves a high level's own block size while the heap is too small for even one thread: a block filling, one in work, and its growing result. */
    static Compression fitToHeap(Compression asked, OperationContext context) {
        if (!BlockEncoder.usesContexts(asked.method(), asked.level())
                || asked.blockSize()
                        != Compression.DEFAULT.withLevel(asked.level()).blockSize()) {
            return asked;
        }
        long room = Runtime.getRuntime().maxMemory() - BlockEncoder.memory(asked.method(), asked.level());
        int size = asked.blockSize();
        while (size > SMALLEST_FITTED && 11L * size / 2 > room) {
            size /= 2;
        }
        if (size < asked.blockSize()) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "the heap is small for this level, so blocks have " + (size >> 20)
                            + " MiB and the archive is a little larger");
        }
        return asked.withBlockSize(size);
    }

    /** Returns how many blocks of a size may be in flight beside {@code reserved} bytes. */
    int window(int blockSize, long reserved) {
        long perEncoder = BlockEncoder.memory(compression.method(), compression.level());
        int fitting = OrderedPool.window(
                workers, 5L * blockSize / 2, perEncoder, ContainerWriter.memory(compression) + reserved);
        // Such a block takes seconds to compress and a moment to read, so one that waits is enough.
        return BlockEncoder.usesContexts(compression.method(), compression.level())
                ? Math.min(fitting, workers.threads() + 1)
                : fitting;
    }

    /** Returns the payload of the first {@code length} bytes of a block. It takes over both buffers. */
    Payload compress(Buffers buffers, int length) {
        Recycler<BlockEncoder> recycler = workers.recycler(
                "encoders " + compression.method() + compression.level(),
                () -> new BlockEncoder(compression.method(), compression.level()));
        BlockEncoder encoder = recycler.take();
        Payload payload = Payload.compressed(buffers.block.array(), length, encoder, buffers.compressed, sealer);
        recycler.give(encoder);
        return payload;
    }
}
