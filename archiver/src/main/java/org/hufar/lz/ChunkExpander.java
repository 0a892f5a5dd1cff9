package org.hufar.lz;

import org.hufar.bits.ByteReader;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;

/** Turns a chunk's streams back into its bytes: first the offsets, then the copies. For one thread at a time. */
public final class ChunkExpander {
    private static final int PAIR = 2 * Long.BYTES;

    /** Beyond this length {@code arraycopy} repays its call. */
    private static final int LONGEST_IN_WORDS = 96;

    private static final int[] BASES = new int[Tokens.OFFSET_SYMBOLS];

    static {
        for (int symbol = Tokens.FIRST_CLASS; symbol < BASES.length; symbol++) {
            BASES[symbol] = Tokens.baseOf(symbol);
        }
    }

    /** The chunk's first offset, and then each that it changes to. */
    private int[] offsets = new int[0];

    private int literalPosition;

    /**
     * Writes the chunk at {@code start} and returns its end. Every array has {@link ChunkStreams#SLACK} to spare.
     *
     * @param limit the length of the block, whose first byte is {@code target[0]}
     */
    public int expand(ChunkStreams streams, ByteReader rawBits, byte[] target, int start, int limit)
            throws ArchiveException {
        int count = streams.tokens.size();
        if (offsets.length <= count) {
            offsets = new int[count + count / 2 + 1];
        }
        if (countChanges(streams.tokens.array(), count) != streams.offsets.size()) {
            throw new ArchiveException("the tokens and the offsets do not match");
        }
        int rawLength = rawBits.remaining();
        int rawStart = rawBits.take(rawLength);
        readOffsets(
                streams.offsets.array(),
                streams.offsets.size(),
                rawBits.array(),
                8 * rawStart,
                8 * (rawStart + rawLength),
                offsets);

        ByteReader longLengths = new ByteReader(streams.longLengths.array(), 0, streams.longLengths.size());
        int end = copy(streams, longLengths, target, start, limit);
        longLengths.expectEnd();
        int rest = streams.literals.size() - literalPosition;
        if (rest > limit - end) {
            throw new ArchiveException("literals run past the end of the block");
        }
        System.arraycopy(streams.literals.array(), literalPosition, target, end, rest);
        return end + rest;
    }

    private static int countChanges(byte[] tokens, int count) {
        Words.putLong(tokens, count, 0);
        int changes = 0;
        for (int index = 0; index < count; index += Long.BYTES) {
            changes += Long.bitCount(Words.getLong(tokens, index) & 0x8080_8080_8080_8080L);
        }
        return changes;
    }

    private static void readOffsets(byte[] symbols, int count, byte[] raw, int firstBit, int bitLimit, int[] offsets)
            throws ArchiveException {
        int first = 1;
        int second = 2;
        int third = 3;
        int position = firstBit;
        offsets[0] = first;
        for (int index = 0; index < count; index++) {
            int symbol = symbols[index] & 0xFF;
            int offset;
            if (symbol >= Tokens.FIRST_CLASS) {
                if (symbol >= Tokens.OFFSET_SYMBOLS || position > bitLimit) {
                    throw new ArchiveException("an offset cannot be decoded");
                }
                int width = Tokens.rawBitCountOf(symbol);
                int bits = (int) (Words.getLong(raw, position >>> 3) >>> (position & 7));
                offset = BASES[symbol] + ((bits & ((1 << width) - 1)) << Tokens.LOW_BITS);
                position += width;
                third = second;
            } else {
                offset = symbol == 0 ? second : third;
                third = symbol == 0 ? third : second;
            }
            second = first;
            first = offset;
            offsets[index + 1] = offset;
        }
        if (position > bitLimit || bitLimit - position >= 8) {
            throw new ArchiveException("the offset bits do not end with their offsets");
        }
    }

    // Copies move whole words and so overshoot, by less than the slack; the next copy overwrites the excess.
    // An offset is at least 1 by construction, and each sequence is checked before its match is read.
    private int copy(ChunkStreams streams, ByteReader longLengths, byte[] target, int start, int limit)
            throws ArchiveException {
        byte[] tokens = streams.tokens.array();
        byte[] literals = streams.literals.array();
        int literalLimit = streams.literals.size();
        int count = streams.tokens.size();
        int[] offsets = this.offsets;
        int literal = 0;
        int change = 0;
        int out = start;
        for (int index = 0; index < count; index++) {
            int token = tokens[index];
            int run = token & Tokens.LITERAL_MAX;
            if (run == Tokens.LITERAL_MAX) {
                run += longLengths.count(limit, "a literal count");
                if (run > literalLimit - literal || run > limit - out) {
                    throw new ArchiveException("literals run past the end of the block");
                }
                System.arraycopy(literals, literal, target, out, run);
            } else {
                Words.putLong(target, out, Words.getLong(literals, literal));
            }
            literal += run;
            out += run;

            int length = ((token >> Tokens.LITERAL_BITS) & Tokens.MATCH_MAX) + Tokens.MIN_MATCH;
            if (length == Tokens.LONG_MATCH) {
                length += longLengths.count(limit, "a match length");
            }
            change += token >>> 31;
            int offset = offsets[change];
            if (((out - offset) | (limit - out - length) | (literalLimit - literal)) < 0) {
                throw new ArchiveException("a sequence reaches outside its block");
            }
            copyMatch(target, out, length, offset);
            out += length;
        }
        literalPosition = literal;
        return out;
    }

    /** Appends a match at {@code out}, and may overshoot by less than the slack. */
    static void copyMatch(byte[] target, int out, int length, int offset) {
        int from = out - offset;
        if (offset >= Long.BYTES && length <= PAIR) {
            copyPair(target, from, out);
        } else if (offset >= Long.BYTES && length <= LONGEST_IN_WORDS) {
            for (int done = 0; done < length; done += 2 * PAIR) {
                copyPair(target, from + done, out + done);
                copyPair(target, from + done + PAIR, out + done + PAIR);
            }
        } else {
            copyLongOrNear(target, from, out, length);
        }
    }

    private static void copyPair(byte[] target, int from, int to) {
        Words.putLong(target, to, Words.getLong(target, from));
        Words.putLong(target, to + Long.BYTES, Words.getLong(target, from + Long.BYTES));
    }

    // Where a match overlaps itself, what is already copied doubles the stretch that can be copied at once.
    private static void copyLongOrNear(byte[] target, int from, int to, int length) {
        for (int done = 0; done < length; ) {
            int step = Math.min(length - done, to + done - from);
            System.arraycopy(target, from, target, to + done, step);
            done += step;
        }
    }
}
