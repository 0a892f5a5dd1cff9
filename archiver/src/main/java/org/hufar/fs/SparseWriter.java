package org.hufar.fs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.hufar.io.Transfers;

/** Writes a range of a new file, leaving holes where it has long runs of zeros. */
final class SparseWriter {
    /** Holes are whole pages; a shorter run than this is not worth splitting a write for. */
    private static final int UNIT = 16 << 10;

    private static final byte[] ZEROS = new byte[UNIT];

    private SparseWriter() {}

    static void write(FileChannel file, long position, byte[] bytes, int offset, int length) throws IOException {
        int written = 0;
        for (int at = (int) (-position & (UNIT - 1)); at <= length - UNIT; at += UNIT) {
            if (bytes[offset + at] == 0 && Arrays.equals(bytes, offset + at, offset + at + UNIT, ZEROS, 0, UNIT)) {
                Transfers.write(file, position + written, bytes, offset + written, at - written);
                written = at + UNIT;
            }
        }
        Transfers.write(file, position + written, bytes, offset + written, length - written);
    }

    /** Gives a file its length if it ends in a hole. The JDK can only extend a file by writing to it. */
    static void finish(FileChannel file, long size) throws IOException {
        if (size >= UNIT && size % UNIT == 0 && file.size() < size) {
            Transfers.write(file, size - 1, ZEROS, 0, 1);
        }
    }
}
