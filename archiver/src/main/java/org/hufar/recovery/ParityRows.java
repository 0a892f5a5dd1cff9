package org.hufar.recovery;

/** The running sums of all parity rows of one stripe. Cells may be added in any order. */
public final class ParityRows {
    /** For each element of a cell, its sums in all rows, packed as in {@link Products}. */
    private final long[] sums;

    private final int width;

    /** Starts from zero, for cells of an even number of bytes. */
    ParityRows(int width) {
        this.width = width;
        sums = new long[width / 2 * Products.WORDS];
    }

    /** Adds the cell at {@code offset}, multiplied through a table of {@link Products}. */
    void add(long[] products, byte[] bytes, int offset) {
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
            long element = sums[at * (Products.WORDS / 2) + word] >>> shift;
            cell[at] = (byte) element;
            cell[at + 1] = (byte) (element >>> 8);
        }
        return cell;
    }
}
