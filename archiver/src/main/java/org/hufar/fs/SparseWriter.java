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
            if (isHole(bytes, offset + at)) {
                Transfers.write(file, position + written, bytes, offset + written, at - written);
                written = at + UNIT;
            }
        }
        Transfers.write(file, position + written, bytes, offset + written, length - written);
    }

    /** Returns whether a whole file has a run of zeros that {@link #write} would leave out. */
    static boolean hasHole(byte[] bytes, int offset, int length) {
        for (int at = 0; at <= length - UNIT; at += UNIT) {
            if (isHole(bytes, offset + at)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isHole(byte[] bytes, int from) {
        return bytes[from] == 0 && Arrays.equals(bytes, from, from + UNIT, ZEROS, 0, UNIT);
    }

    /** Gives a file its length if it ends in a hole. The JDK can only extend a file by writing to it. */
    static void finish(FileChannel file, long size) throws IOException {
        if (size >= UNIT && size % UNIT == 0 && file.size() < size) {
            Transfers.write(file, size - 1, ZEROS, 0, 1);
        }
    }
}
