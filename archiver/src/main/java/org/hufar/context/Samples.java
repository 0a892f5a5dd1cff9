package org.hufar.context;

import java.util.Arrays;

/** The symbols of one kind in a chunk, each with its features, grouped by cell. */
public final class Samples {
    byte[] symbols = new byte[64];
    int[] features = new int[64];
    int count;

    /** The cells that have symbols are rows. Each has its cell's number, and the end of its symbols. */
    int[] cells = new int[16];

    int[] ends = new int[16];
    int rows;

    /** Empties it. */
    public void clear() {
        count = 0;
        rows = 0;
    }

    /** Returns how many symbols there are. */
    public int count() {
        return count;
    }

    /** Adds a symbol that belongs to a position in the chunk, which is not before the last one's. */
    public void add(int position, int features, int symbol) {
        int cell = position >>> ContextMap.CELL_BITS;
        if (rows == 0 || cells[rows - 1] != cell) {
            if (rows == cells.length) {
                cells = Arrays.copyOf(cells, 2 * rows);
                ends = Arrays.copyOf(ends, 2 * rows);
            }
            cells[rows++] = cell;
        }
        if (count == symbols.length) {
            symbols = Arrays.copyOf(symbols, 2 * count);
            this.features = Arrays.copyOf(this.features, 2 * count);
        }
        symbols[count] = (byte) symbol;
        this.features[count] = features;
        ends[rows - 1] = ++count;
    }

    int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    /** Copies the symbols to {@code sorted} in the order of their codes, and returns where each code's symbols end. */
    public int[] sort(ContextMap map, byte[] sorted) {
        int[] next = new int[map.codeCount() + 1];
        for (int row = 0, at = 0; row < rows; row++) {
            for (int type = map.cellTypes()[cells[row]]; at < ends[row]; at++) {
                next[map.code(type, features[at]) + 1]++;
            }
        }
        for (int code = 1; code < next.length; code++) {
            next[code] += next[code - 1];
        }
        for (int row = 0, at = 0; row < rows; row++) {
            for (int type = map.cellTypes()[cells[row]]; at < ends[row]; at++) {
                sorted[next[map.code(type, features[at])]++] = symbols[at];
            }
        }
        return Arrays.copyOf(next, map.codeCount());
    }
}
