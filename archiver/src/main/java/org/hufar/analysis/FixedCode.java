package org.hufar.analysis;

/** How an adaptive coder spells a new symbol. Of 2<sup>e</sup> + r symbols, 2r take e + 1 bits and the rest take e. */
public enum FixedCode {
    /** The first 2r symbols take the longer codes. */
    LONG_FIRST,
    /** The last 2r symbols take the longer codes, which is known as truncated binary. */
    SHORT_FIRST;

    String of(int index, int alphabetSize) {
        int e = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(alphabetSize);
        int r = alphabetSize - (1 << e);
        int shortCodes = alphabetSize - 2 * r;
        return switch (this) {
            case LONG_FIRST -> index < 2 * r ? Bits.of(index, e + 1) : Bits.of(index - r, e);
            case SHORT_FIRST -> index < shortCodes ? Bits.of(index, e) : Bits.of((long) index + shortCodes, e + 1);
        };
    }
}
