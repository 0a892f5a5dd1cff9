package org.hufar.pipeline;

import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockEncoder;
import org.hufar.format.ContainerWriter;
import org.hufar.format.Payload;
import org.hufar.format.Sealer;
import org.hufar.model.Compression;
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

    private final Compression compression;
    private final Workers workers;
    private final @Nullable Sealer sealer;

    BlockCompressor(Compression compression, @Nullable Sealer sealer, Workers workers) {
        this.sealer = sealer;
        this.compression = compression;
        this.workers = workers;
    }

    /** Returns how many blocks of a size may be in flight beside {@code reserved} bytes. */
    int window(int blockSize, long reserved) {
        long perEncoder = BlockEncoder.memory(compression.method(), compression.level());
        return OrderedPool.window(
                workers, 5L * blockSize / 2, perEncoder, ContainerWriter.memory(compression) + reserved);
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
