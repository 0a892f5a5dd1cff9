package org.hufar.recovery;

/**
 * How a stretch of bytes is cut into cells, which are dealt out in turn to stripes, each with its own parity rows.
 *
 * @param length the bytes protected
 * @param cellSize a power of two; the last cell is filled up with zeros
 * @param stripes how many stripes there are
 * @param rows how many parity cells each stripe has
 * @param sharesNeeded how many of them, with their shares, restore the checksums of the stripe
 */
public record Layout(long length, int cellSize, int stripes, int rows, int sharesNeeded) {
    /** The smallest cell. */
    public static final int MIN_CELL = 64;

    /** The largest cell. */
    public static final int MAX_CELL = 4096;

    /** The most stripes. Many numbers divide it, and a builder can end with any of those. */
    public static final int MAX_STRIPES = 120;

    /** The most cells that one stripe holds. */
    public static final int MAX_DEPTH = 8192;

    /** The most parity that one stretch has, in bytes. */
    public static final int MAX_PARITY = MAX_STRIPES * CauchyCode.ROWS * MAX_CELL;

    /** Returns whether all numbers are within their limits. The other methods count on it. */
    public boolean isValid() {
        return cellSize >= MIN_CELL
                && cellSize <= MAX_CELL
                && Integer.bitCount(cellSize) == 1
                && stripes >= 1
                && stripes <= MAX_STRIPES
                && sharesNeeded >= 1
                && rows >= sharesNeeded
                && rows <= CauchyCode.ROWS
                && length >= 1
                && length <= (long) MAX_DEPTH * stripes * cellSize;
    }

    /** Returns the number of data cells. */
    public int cells() {
        return (int) ((length + cellSize - 1) / cellSize);
    }

    /** Returns the number of parity cells. */
    public int parityCells() {
        return stripes * rows;
    }

    /** Returns a parity cell's stripe. The turn goes on from the data, so a burst across both is spread evenly too. */
    public int stripeOf(int parityCell) {
        return (cells() + parityCell) % stripes;
    }

    /** Returns a parity cell's row. */
    public int rowOf(int parityCell) {
        return parityCell / stripes;
    }

    /** Returns the length of the share of its stripe's checksums that goes with each parity cell. */
    public int shareSize() {
        int depth = (cells() + stripes - 1) / stripes;
        return Integer.BYTES * ((depth + sharesNeeded - 1) / sharesNeeded);
    }

    /** Returns the longest run of lost bytes that is repairable wherever it lies, parity included. */
    public long burstTolerance() {
        // Beside its whole cells, a burst can touch one more at its ends, and the short last cell of the data.
        return Math.max(0, (long) (rows - sharesNeeded) * stripes - 1) * cellSize;
    }

    /** Returns how many holes of a size are repairable wherever they lie. */
    public int holeTolerance(int holeSize) {
        return (rows - sharesNeeded) / cellsOfOneStripe(holeSize);
    }

    /** Returns how many holes of a size are repairable if they spare enough shares, as all but crowded ones do. */
    public int scatteredHoleTolerance(int holeSize) {
        // One row is set aside for the hole that spans the short last cell.
        return (rows - 1) / cellsOfOneStripe(holeSize);
    }

    private int cellsOfOneStripe(int holeSize) {
        int touched = (holeSize + cellSize - 1) / cellSize + 1;
        return (touched + stripes - 1) / stripes;
    }
}
