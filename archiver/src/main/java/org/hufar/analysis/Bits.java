package org.hufar.analysis;

/** Writes numbers as strings of 0 and 1. */
final class Bits {
    private Bits() {}

    /** Returns the lowest {@code length} bits, highest first. */
    static String of(long value, int length) {
        return afterMarker(value | 1L << length);
    }

    /** Returns the bits that follow the highest 1. */
    static String afterMarker(long marked) {
        return Long.toBinaryString(marked).substring(1);
    }
}
