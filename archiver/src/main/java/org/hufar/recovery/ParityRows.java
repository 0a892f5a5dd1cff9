package org.hufar.recovery;

import org.hufar.bits.Words;

/** The running sums of all parity rows of one stripe. Cells may be added in any order. */
public final class ParityRows {
    /** For each element of a cell, its sums in all rows, packed as in {@link Products}. */
    private final long[] sums;

    private final int width;
    private final int words;

    /** Starts from zero, for cells of a multiple of four bytes, and for so many rows. */
    ParityRows(int width, int rows) {
        this.width = width;
        words = Products.words(rows);
        sums = new long[width / 2 * words];
    }

    /** Adds the cell at {@code offset}, multiplied through a table of {@link Products}. */
    void add(long[] products, byte[] bytes, int offset) {
        if (words == 1) {
            addNarrow(products, bytes, offset);
        } else {
            addWide(products, bytes, offset);
        }
    }

    /** Does what {@link #add} does, for at most four rows. */
    void addNarrow(long[] products, byte[] bytes, int offset) {
        long[] sums = this.sums;
        for (int sum = 0; sum < sums.length - 1; sum += 2) {
            int two = Words.getInt(bytes, offset + 2 * sum);
            sums[sum] ^= products[two & 0xFF] ^ products[256 + (two >>> 8 & 0xFF)];
            sums[sum + 1] ^= products[two >>> 16 & 0xFF] ^ products[256 + (two >>> 24)];
        }
    }

    private void addWide(long[] products, byte[] bytes, int offset) {
        long[] sums = this.sums;
        for (int at = 0; at < width; at += 2) {
            int low = (bytes[offset + at] & 0xFF) * Products.WORDS;
            int high = (bytes[offset + at + 1] & 0xFF) * Products.WORDS + Products.HIGH;
            int sum = at * (Products.WORDS / 2);
            sums[sum] ^= products[low] ^ products[high];
            sums[sum + 1] ^= products[low + 1] ^ products[high + 1];
            sums[sum + 2] ^= products[low + 2] ^ products[high + 2];
            sums[sum + 3] ^= products[low + 3] ^ products[high + 3];
            sums[sum + 4] ^= products[low + 4] ^ products[high + 4];
            sums[sum + 5] ^= products[low + 5] ^ products[high + 5];
            sums[sum + 6] ^= products[low + 6] ^ products[high + 6];
            sums[sum + 7] ^= products[low + 7] ^ products[high + 7];
        }
    }

    /** Takes in the cells of another stripe, as if they had been added here. */
    void absorb(ParityRows other) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] ^= other.sums[at];
        }
    }

    /** Returns one row's parity cell. */
    public byte[] row(int row) {
        byte[] cell = new byte[width];
        int word = row / 4;
        int shift = 16 * (row % 4);
        for (int at = 0; at < width; at += 2) {
            long element = sums[at / 2 * words + word] >>> shift;
            cell[at] = (byte) element;
            cell[at + 1] = (byte) (element >>> 8);
        }
        return cell;
    }

    /** Returns what is left of a stored row without these sums: the sum of the cells that were not added. */
    public byte[] remainder(int row, byte[] stored) {
        byte[] rest = row(row);
        for (int at = 0; at < width; at++) {
            rest[at] ^= stored[at];
        }
        return rest;
    }
}
