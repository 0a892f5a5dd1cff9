package org.hufar.huffman;

/** The shape of interleaved bit streams: symbols are dealt out to the lanes in turn, a group at a time. */
final class Lanes {
    /** A look-up waits for the one before it in its lane, so the lanes decide how many overlap. */
    static final int COUNT = 4;

    /** As many codes as fit in a 64-bit word beside the seven bits that may be left of a byte. */
    static final int GROUP = 5;

    /** The symbols in one group of every lane. */
    static final int ROUND = COUNT * GROUP;

    private Lanes() {}

    /** Returns a code with its first bit lowest, which is how a lane fills its bytes. */
    static int firstBitLowest(int code, int length) {
        return Integer.reverse(code) >>> -length;
    }
}
