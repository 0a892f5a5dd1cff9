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

    /** One symbol for each sequence that changes the offset. */
    public final ByteWriter offsets = new ByteWriter();

    /** The varints of lengths that their tokens cannot hold. */
    public final ByteWriter longLengths = new ByteWriter();

    /** The offsets' raw bits, lowest first. */
    public final ByteWriter rawBits = new ByteWriter();

    /** The offsets of the sequences that change it. */
    private int[] changes = new int[0];

    private int changeCount;

    /** Spells out the chunk {@code from} to {@code to} of {@code source}, whose matches are {@code sequences}. */
    public void pack(byte[] source, int from, int to, Sequences sequences) {
        int count = sequences.size / Sequences.FIELDS;
        if (changes.length < count) {
            changes = new int[count + count / 2];
        }
        clear(literals, Math.min(to - from, Sequences.MAX_LITERALS));
        clear(tokens, count);
        clear(offsets, count);
        clear(longLengths, 0);
        clear(rawBits, count * Integer.BYTES);
        int rest = packTokens(source, from, sequences.fields, count);
        literals.write(source, rest, to - rest);
        tokens.setSize(count);
        int bits = packOffsets(changes, changeCount, offsets.array(), rawBits.array());
        offsets.setSize(changeCount);
        rawBits.setSize((bits + 7) >>> 3);
    }

    private static void clear(ByteWriter stream, int capacity) {
        stream.setSize(0);
        stream.reserve(capacity + SLACK);
    }

    /** Returns the end of the last match. No match starts in a block's last eight bytes, so a word can be read. */
    private int packTokens(byte[] source, int from, int[] fields, int count) {
        byte[] literalBytes = literals.array();
        byte[] tokenBytes = tokens.array();
        int[] changes = this.changes;
        int literalCount = 0;
        int changed = 0;
        int lastOffset = 1;
        int anchor = from;
        for (int index = 0; index < count; index++) {
            int start = fields[Sequences.FIELDS * index];
            int length = fields[Sequences.FIELDS * index + 1];
            int offset = fields[Sequences.FIELDS * index + 2];
            int run = start - anchor;
            Words.putLong(literalBytes, literalCount, Words.getLong(source, anchor));
            if (run >= Tokens.LITERAL_MAX) {
                System.arraycopy(source, anchor, literalBytes, literalCount, run);
                longLengths.varint(run - Tokens.LITERAL_MAX);
            }
            if (length >= Tokens.LONG_MATCH) {
                longLengths.varint(length - Tokens.LONG_MATCH);
            }
            int differs = -(offset ^ lastOffset) >>> 31;
            tokenBytes[index] = (byte) (Tokens.token(run, length) | differs * Tokens.CHANGES_OFFSET);
            changes[changed] = offset;
            changed += differs;
            lastOffset = offset;
            literalCount += run;
            anchor = start + length;
        }
        literals.setSize(literalCount);
        changeCount = changed;
        return anchor;
    }

    /** Returns the number of raw bits. Whatever its symbol, an offset moves to the front of the recent ones. */
    private static int packOffsets(int[] changes, int count, byte[] symbols, byte[] raw) {
        int first = 1;
        int second = 2;
        int third = 3;
        long bits = 0;
        int position = 0;
        for (int index = 0; index < count; index++) {
            int offset = changes[index];
            if (offset == second) {
                symbols[index] = 0;
            } else if (offset == third) {
                symbols[index] = 1;
                third = second;
            } else {
                int width = Tokens.rawBitCount(offset);
                symbols[index] = (byte) Tokens.offsetSymbol(offset, width);
                bits |= (long) Tokens.rawBits(offset, width) << (position & 7);
                Words.putLong(raw, position >>> 3, bits);
                bits >>>= ((position & 7) + width) & -8;
                position += width;
                third = second;
            }
            second = first;
            first = offset;
        }
        return position;
    }
}
