package org.hufar.benchmarks.jmh;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;

/** The C library at level 3, through zstd-jni. */
final class NativeZstdCoder implements Coder {
    private final ZstdCompressCtx compressor = new ZstdCompressCtx().setLevel(3);
    private final ZstdDecompressCtx decompressor = new ZstdDecompressCtx();
    private final byte[] buffer = Coder.newBuffer();

    @Override
    public int encode(byte[] block) {
        return compressor.compress(buffer, block);
    }

    @Override
    public byte[] buffer() {
        return buffer;
    }

    @Override
    public void decode(byte[] stored, int storedLength, byte[] block, int length) {
        decompressor.decompressByteArray(block, 0, block.length, stored, 0, storedLength);
    }
}
