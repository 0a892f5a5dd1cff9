package org.hufar.lz;

import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;

/** A chunk as separate byte streams, which is how it is entropy-coded. Reusable, but by one thread at a time. */
public final class ChunkStreams {
    /** Copies move whole words, so an array that they touch has this many bytes to spare after its content. */
    public static final int SLACK = 32;

    /** The bytes that no match covers. */
    public final ByteWriter literals = new ByteWriter();

    /** One token for each sequence. */
    public final ByteWriter tokens = new ByteWriter();

    /** One offset symbol for each sequence. */
    public final ByteWriter offsets = new ByteWriter();

    /** The varints of lengths that their tokens cannot hold. */
    public final ByteWriter longLengths = new ByteWriter();

    /** The offsets' raw bits, lowest first. */
    public final ByteWriter rawBits = new ByteWriter();

    /** Spells out the chunk {@code from} to {@code to} of {@code source}, whose matches are {@code sequences}. */
    public void pack(byte[] source, int from, int to, Sequences sequences) {
        int count = sequences.size / Sequences.FIELDS;
        clear(literals, Math.min(to - from, Sequences.MAX_LITERALS));
        clear(tokens, count);
        clear(offsets, count);
        clear(longLengths, 0);
        clear(rawBits, count * Integer.BYTES);
        int rest = packLengths(source, from, sequences.fields, count);
        literals.write(source, rest, to - rest);
        packOffsets(sequences.fields, count);
        tokens.setSize(count);
        offsets.setSize(count);
    }

    private static void clear(ByteWriter stream, int capacity) {
        stream.setSize(0);
        stream.reserve(capacity + SLACK);
    }

    /** Returns the end of the last match. No match starts in a block's last eight bytes, so a word can be read. */
    private int packLengths(byte[] source, int from, int[] fields, int count) {
        byte[] literalBytes = literals.array();
        byte[] tokenBytes = tokens.array();
        int literalCount = 0;
        int anchor = from;
        for (int index = 0; index < count; index++) {
            int start = fields[Sequences.FIELDS * index];
            int length = fields[Sequences.FIELDS * index + 1];
            int run = start - anchor;
            Words.putLong(literalBytes, literalCount, Words.getLong(source, anchor));
            if (run >= Tokens.LITERAL_MAX) {
                System.arraycopy(source, anchor, literalBytes, literalCount, run);
                longLengths.varint(run - Tokens.LITERAL_MAX);
            }
            if (length >= Tokens.MIN_MATCH + Tokens.MATCH_MAX) {
                longLengths.varint(length - Tokens.MIN_MATCH - Tokens.MATCH_MAX);
            }
            tokenBytes[index] = (byte) Tokens.token(run, length);
            literalCount += run;
            anchor = start + length;
        }
        literals.setSize(literalCount);
        return anchor;
    }

    // Whatever its symbol, an offset moves to the front of the recent ones.
    private void packOffsets(int[] fields, int count) {
        byte[] symbols = offsets.array();
        byte[] raw = rawBits.array();
        int first = Tokens.FIRST_RECENT;
        int second = Tokens.SECOND_RECENT;
        int third = Tokens.THIRD_RECENT;
        long bits = 0;
        int bitPosition = 0;
        for (int index = 0; index < count; index++) {
            int offset = fields[Sequences.FIELDS * index + 2];
            if (offset == first) {
                symbols[index] = 0;
                continue;
            }
            if (offset == second) {
                symbols[index] = 1;
            } else if (offset == third) {
                symbols[index] = 2;
                third = second;
            } else {
                int biased = Tokens.biased(offset);
                int width = Tokens.rawBits(biased);
                symbols[index] = (byte) Tokens.offsetSymbol(biased);
                bits |= (long) ((biased >>> Tokens.LOW_BITS) ^ (1 << width)) << (bitPosition & 7);
                Words.putLong(raw, bitPosition >>> 3, bits);
                bits >>>= ((bitPosition & 7) + width) & -8;
                bitPosition += width;
                third = second;
            }
            second = first;
            first = offset;
        }
        rawBits.setSize((bitPosition + 7) >>> 3);
    }
}
