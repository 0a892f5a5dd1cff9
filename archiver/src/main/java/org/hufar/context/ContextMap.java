package org.hufar.context;

/**
 * Which code each symbol of one kind gets in a chunk. The chunk is a row of cells, and each cell has a type. A type picks one
 * of the symbol's four features, which are bytes that a decoder knows, and maps its value to a code.
 *
 * @param cellTypes the type of each cell
 * @param features for each type, the feature that it picks
 * @param codes for each type, the code of each of that feature's values
 */
@SuppressWarnings("ArrayRecordComponent")
public record ContextMap(byte[] cellTypes, byte[] features, byte[] codes, int codeCount) {
    /** A cell has 2<sup>9</sup> bytes. */
    public static final int CELL_BITS = 9;

    /** How many features a symbol has, side by side in an int. */
    public static final int FEATURES = 4;

    /** The values of a feature, and of a symbol. */
    public static final int VALUES = 256;

    /** The most types. */
    public static final int MOST_TYPES = 64;

    /** The most codes. */
    public static final int MOST_CODES = 256;

    /** Returns the map that gives one code to all. */
    public static ContextMap single(int cells) {
        return new ContextMap(new byte[cells], new byte[1], new byte[VALUES], 1);
    }

    /** Returns how many cells a chunk has. */
    public static int cells(int length) {
        return ((length - 1) >>> CELL_BITS) + 1;
    }

    /** Returns the code of a symbol with these features, in a cell of this type. */
    int code(int type, int features) {
        return codes[type * VALUES + ((features >>> (Byte.SIZE * this.features[type])) & 0xFF)] & 0xFF;
    }
}
