package org.hufar.bench.coders;

import java.io.IOException;

/** Codes blocks of bytes, each by itself. For one thread at a time. */
public interface BlockCoder {
    /** Returns the most bytes that a block should have. */
    default int blockSize() {
        return 1 << 20;
    }

    /** Encodes the first {@code length} bytes, at least one, into a target of {@link #bound}; returns the code's length. */
    int encode(byte[] source, int length, byte[] target);

    /** Decodes a code of {@code codeLength} bytes into the first {@code length} bytes of the target. */
    void decode(byte[] code, int codeLength, byte[] target, int length) throws IOException;

    /** Returns a length that no coder's output for so many bytes exceeds. */
    static int bound(int length) {
        return 3 * length + 1024;
    }
}
