package org.hufar.benchmarks.jmh;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;

/** aircompressor's zstd, which has level 3 only. */
final class JavaZstdCoder implements Coder {
    private final ZstdCompressor compressor = new ZstdCompressor();
    private final ZstdDecompressor decompressor = new ZstdDecompressor();
    private final byte[] buffer = Coder.newBuffer();

    @Override
    public int encode(byte[] block) {
        return compressor.compress(block, 0, block.length, buffer, 0, buffer.length);
    }

    @Override
    public byte[] buffer() {
        return buffer;
    }

    @Override
    public void decode(byte[] stored, int storedLength, byte[] block, int length) {
        decompressor.decompress(stored, 0, storedLength, block, 0, block.length);
    }
}
