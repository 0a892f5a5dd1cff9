package org.hufar.benchmarks.jmh;

import java.io.IOException;
import org.hufar.codec.BlockDecoder;
import org.hufar.model.Compression;

/** A compressor of blocks that keeps its tables and contexts from one block to the next, where it can. */
interface Coder {
    /** Compresses a block into a buffer of the coder's own, and returns the compressed length. */
    int encode(byte[] block);

    /** Returns the buffer that the last block was compressed into. */
    byte[] buffer();

    /** Decodes {@code length} bytes. Both arrays have {@link BlockDecoder#SLACK} bytes to spare. */
    void decode(byte[] stored, int storedLength, byte[] block, int length) throws IOException;

    /** Returns a buffer that no peer overruns when it compresses one block. */
    static byte[] newBuffer() {
        return new byte[Compression.DEFAULT.blockSize() / 4 * 5];
    }
}
