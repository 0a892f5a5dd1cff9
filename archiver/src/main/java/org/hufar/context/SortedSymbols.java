package org.hufar.context;

import java.util.Arrays;

/** The decoded symbols of one kind in a chunk, sorted by code. It hands them out in the order of their contexts. */
public final class SortedSymbols {
    private final int[] cursors = new int[ContextMap.MOST_CODES];
    private final byte[] codes = new byte[ContextMap.MOST_TYPES * ContextMap.VALUES];
    private int[] ends = new int[0];

    /** Its length is a power of two. */
    private byte[] symbols = new byte[1];

    /** For each cell, where its type's codes start, plus the shift that brings down its feature. */
    private char[] cells = new char[0];

    /** Takes up a map, and returns the array that the symbols must be put in, each code's up to its end. */
    public byte[] start(ContextMap map, int[] ends) {
        this.ends = ends;
        System.arraycopy(map.codes(), 0, codes, 0, map.codes().length);
        cursors[0] = 0;
        System.arraycopy(ends, 0, cursors, 1, ends.length - 1);
        byte[] types = map.cellTypes();
        cells = cells.length < types.length ? new char[types.length] : cells;
        for (int cell = 0; cell < types.length; cell++) {
            cells[cell] = (char) (types[cell] * ContextMap.VALUES + Byte.SIZE * map.features()[types[cell]]);
        }
        if (symbols.length < ends[ends.length - 1]) {
            symbols = new byte[2 * Integer.highestOneBit(ends[ends.length - 1])];
        }
        return symbols;
    }

    /** Returns the next symbol for a position in the chunk. If its code has no more, the result means nothing and {@link #isUsedUp} fails. */
    public int next(int position, int features) {
        int cell = cells[position >>> ContextMap.CELL_BITS];
        int code = codes[(cell & -ContextMap.VALUES) | ((features >>> cell) & 0xFF)] & 0xFF;
        return symbols[cursors[code]++ & (symbols.length - 1)] & 0xFF;
    }

    /** Returns whether exactly all symbols were taken. */
    public boolean isUsedUp() {
        return Arrays.equals(cursors, 0, ends.length, ends, 0, ends.length);
    }

    /** Returns how many symbols there are. */
    public int count() {
        return ends[ends.length - 1];
    }
}
