package org.hufar.lz;

import org.hufar.bits.ByteReader;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;

/** Turns a chunk's streams back into its bytes: first the offsets, then the copies. For one thread at a time. */
public final class ChunkExpander {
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
        if (offsets.length < count) {
            offsets = new int[count + count / 2];
        }
        int rawLength = rawBits.remaining();
        int rawStart = rawBits.take(rawLength);
        readOffsets(streams.offsets.array(), count, rawBits.array(), 8 * rawStart, 8 * (rawStart + rawLength), offsets);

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

    private static void readOffsets(byte[] symbols, int count, byte[] raw, int firstBit, int bitLimit, int[] offsets)
            throws ArchiveException {
        int first = Tokens.FIRST_RECENT;
        int second = Tokens.SECOND_RECENT;
        int third = Tokens.THIRD_RECENT;
        int position = firstBit;
        for (int index = 0; index < count; index++) {
            int symbol = (symbols[index] & 0xFF) - Tokens.RECENT;
            int offset;
            if (symbol >= 0) {
                if (symbol >= Tokens.OFFSET_SYMBOLS - Tokens.RECENT || position > bitLimit) {
                    throw new ArchiveException("an offset cannot be decoded");
                }
                int width = symbol >>> Tokens.LOW_BITS;
                int bits = (int) (Words.getLong(raw, position >>> 3) >>> (position & 7));
                int high = (bits & ((1 << width) - 1)) | 1 << width;
                offset = (high << Tokens.LOW_BITS | (symbol & Tokens.LOW_MASK)) - Tokens.LOW_MASK;
                position += width;
                third = second;
                second = first;
            } else if (symbol == -Tokens.RECENT) {
                offset = first;
            } else {
                offset = symbol == -1 ? third : second;
                third = symbol == -1 ? second : third;
                second = first;
            }
            first = offset;
            offsets[index] = offset;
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
        int out = start;
        for (int index = 0; index < count; index++) {
            int token = tokens[index] & 0xFF;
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

            int length = (token >>> Tokens.LITERAL_BITS) + Tokens.MIN_MATCH;
            if (length == Tokens.MIN_MATCH + Tokens.MATCH_MAX) {
                length += longLengths.count(limit, "a match length");
            }
            int offset = offsets[index];
            int from = out - offset;
            if ((from | (limit - out - length) | (literalLimit - literal)) < 0) {
                throw new ArchiveException("a sequence reaches outside its block");
            }
            if (offset >= Long.BYTES && length <= 2 * Long.BYTES) {
                Words.putLong(target, out, Words.getLong(target, from));
                Words.putLong(target, out + Long.BYTES, Words.getLong(target, from + Long.BYTES));
            } else {
                copyLongOrNear(target, from, out, length);
            }
            out += length;
        }
        literalPosition = literal;
        return out;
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
