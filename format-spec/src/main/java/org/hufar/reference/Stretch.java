package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** recovery.md, "Stretches" and "The code": the cells of a stretch, and what is computed from them. */
final class Stretch {
    private final List<byte[]> cells = new ArrayList<>();
    private final int size;
    private final int stripes;
    private final int rows;
    private final int needed;

    /** Takes the four numbers that the writer chose from a description. */
    Stretch(byte[] bytes, Bytes description) {
        int logarithm = description.u8();
        must(logarithm >= 6 && logarithm <= 12, "a cell must have 64 to 4096 bytes");
        size = 1 << logarithm;
        stripes = description.u8();
        rows = description.u8();
        needed = description.u8();
        must(stripes >= 1 && stripes <= 120, "a stretch must have 1 to 120 stripes");
        must(needed >= 1 && needed <= rows && rows <= 32, "needed and rows must be in range");
        must(bytes.length <= 8192L * stripes * size, "a stripe must have at most 8192 cells");
        for (int at = 0; at < bytes.length; at += size) {
            cells.add(Arrays.copyOfRange(bytes, at, at + size));
        }
    }

    int recordCount() {
        return stripes * rows;
    }

    long digest() {
        return Bytes.checksum(checksums(0, 1, 4 * cells.size()));
    }

    /** The share in record {@code n}. */
    byte[] share(int n) {
        int length = 4 * ceil(ceil(cells.size(), stripes), needed);
        Bytes parts = new Bytes(checksums(stripe(n), stripes, needed * length));
        byte[] share = new byte[length];
        for (int j = 0; j < needed; j++) {
            CauchyCode.addTerm(share, n / stripes, j, parts.take(length));
        }
        return share;
    }

    /** The parity cell in record {@code n}. */
    byte[] parity(int n) {
        byte[] parity = new byte[size];
        for (int i = stripe(n); i < cells.size(); i += stripes) {
            CauchyCode.addTerm(parity, n / stripes, i, cells.get(i));
        }
        return parity;
    }

    private int stripe(int n) {
        return (cells.size() + n) % stripes;
    }

    private byte[] checksums(int first, int step, int filledLength) {
        ByteBuffer checksums = ByteBuffer.allocate(filledLength).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = first; i < cells.size(); i += step) {
            checksums.putInt((int) Bytes.checksum(cells.get(i)));
        }
        return checksums.array();
    }

    private static int ceil(int a, int b) {
        return (a + b - 1) / b;
    }
}
