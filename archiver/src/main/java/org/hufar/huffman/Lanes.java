package org.hufar.huffman;

/** The shape of interleaved bit streams: symbol {@code i} goes to lane {@code i % COUNT}. */
final class Lanes {
    /** A look-up waits for the one before it in its lane, so the lanes decide how many overlap. */
    static final int COUNT = 4;

    /** How many codes fit in a 64-bit word beside the seven bits that may be left of a byte. */
    static final int CODES_PER_WORD = 5;

    /** The symbols in one word of every lane. */
    static final int ROUND = COUNT * CODES_PER_WORD;

    private Lanes() {}
}
