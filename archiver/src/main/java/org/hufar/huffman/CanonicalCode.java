package org.hufar.huffman;

/** The one code that a set of lengths stands for: shorter codes come first, and equal ones in symbol order. */
public final class CanonicalCode {
    private CanonicalCode() {}

    /** Fills {@code codes} with each used symbol's code, the first bit sent being the highest of its length. */
    public static void assign(byte[] lengths, int[] codes) {
        int[] next = new int[CodeLengths.LONGEST + 2];
        for (byte length : lengths) {
            next[length + 1]++;
        }
        next[1] = 0;
        for (int length = 2; length <= CodeLengths.LONGEST; length++) {
            next[length] = (next[length - 1] + next[length]) << 1;
        }
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            codes[symbol] = lengths[symbol] == 0 ? 0 : next[lengths[symbol]]++;
        }
    }
}
