package org.hufar.codec;

/** The first byte of an encoded stream, which says how its symbols follow. */
final class StreamForm {
    /** As they are. */
    static final int RAW = 0;

    /** One byte, repeated. */
    static final int RUN = 1;

    /** A code's lengths, then bit streams in that code. */
    static final int NEW_CODE = 2;

    /** Bit streams in the last code that this kind of stream had in the block. */
    static final int SAME_CODE = 3;

    private StreamForm() {}
}
