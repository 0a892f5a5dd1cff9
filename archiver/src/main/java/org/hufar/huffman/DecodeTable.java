package org.hufar.huffman;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;

/** Reads symbols of one complete canonical code, one look-up each. Reusable, but by one thread at a time. */
public final class DecodeTable {
    private static final int INDEX_SHIFT = Long.SIZE - CodeLengths.LIMIT;

    /** The most bytes that a lane advances in one round. */
    private static final int ROUND_BYTES = 7;

    /** Indexed by the next 11 bits: the symbol in the high byte, its length in the low one. */
    private final char[] entries = new char[1 << CodeLengths.LIMIT];

    private final int[] codes = new int[CodeLengths.SYMBOLS];
    private final int[] bitPositions = new int[Lanes.COUNT];
    private final int[] ends = new int[Lanes.COUNT];

    /** Takes up the code with these lengths, which must be complete. */
    public void build(byte[] lengths) {
        CanonicalCode.assign(lengths, codes);
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            if (lengths[symbol] != 0) {
                int spare = CodeLengths.LIMIT - lengths[symbol];
                Arrays.fill(entries, codes[symbol] << spare, (codes[symbol] + 1) << spare, (char)
                        (symbol << 8 | lengths[symbol]));
            }
        }
    }

    /** Reads what {@link EncodeTable#encode} wrote. The input's array must have eight bytes to spare after its end. */
    public void decode(ByteReader in, byte[] target, int offset, int length) throws ArchiveException {
        locateLanes(in);
        byte[] source = in.array();
        int at = offset;
        int end = offset + length;
        for (int rounds = safeRounds(end - at); rounds > 0; rounds = safeRounds(end - at)) {
            decodeRounds(entries, source, bitPositions, target, at, at + rounds * Lanes.ROUND);
            at += rounds * Lanes.ROUND;
        }
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            finishLane(lane, source, target, at + lane, end);
        }
    }

    private void locateLanes(ByteReader in) throws ArchiveException {
        long size = 0;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            size += in.signedVarint();
            if (size < 0 || size > in.remaining()) {
                throw new ArchiveException("a bit stream is longer than its block");
            }
            ends[lane] = (int) size;
        }
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            int start = in.take(ends[lane]);
            bitPositions[lane] = start * 8;
            ends[lane] += start;
        }
    }

    /** Returns how many rounds can run before a lane might pass the end of the last one. */
    private int safeRounds(int symbols) {
        int furthest = 0;
        for (int position : bitPositions) {
            furthest = Math.max(furthest, position >>> 3);
        }
        return Math.min(symbols / Lanes.ROUND, (ends[Lanes.COUNT - 1] - furthest) / ROUND_BYTES);
    }

    // A refill leaves at least 56 bits and a code has at most 11, so five look-ups need no check between them.
    // The refill's lowest bit is set; how far it has moved up afterwards is how many bits were used.
    private static void decodeRounds(char[] table, byte[] source, int[] positions, byte[] target, int from, int to) {
        int position0 = positions[0];
        int position1 = positions[1];
        int position2 = positions[2];
        int position3 = positions[3];
        for (int at = from; at < to; at += Lanes.ROUND) {
            long bits0 = refill(source, position0);
            long bits1 = refill(source, position1);
            long bits2 = refill(source, position2);
            long bits3 = refill(source, position3);
            for (int step = 0; step < Lanes.ROUND; step += Lanes.COUNT) {
                bits0 = decodeOne(table, bits0, target, at + step);
                bits1 = decodeOne(table, bits1, target, at + step + 1);
                bits2 = decodeOne(table, bits2, target, at + step + 2);
                bits3 = decodeOne(table, bits3, target, at + step + 3);
            }
            position0 = advance(position0, bits0);
            position1 = advance(position1, bits1);
            position2 = advance(position2, bits2);
            position3 = advance(position3, bits3);
        }
        positions[0] = position0;
        positions[1] = position1;
        positions[2] = position2;
        positions[3] = position3;
    }

    private void finishLane(int lane, byte[] source, byte[] target, int from, int to) throws ArchiveException {
        int position = bitPositions[lane];
        int limit = ends[lane] * 8;
        int at = from;
        for (; at < to && position < limit; at += Lanes.COUNT) {
            position = advance(position, decodeOne(entries, refill(source, position), target, at));
        }
        if (at < to || position > limit || limit - position >= 8) {
            throw new ArchiveException("a bit stream does not end with its symbols");
        }
    }

    private static long refill(byte[] source, int position) {
        return (Long.reverseBytes(Words.getLong(source, position >>> 3)) | 1) << (position & 7);
    }

    private static long decodeOne(char[] table, long bits, byte[] target, int at) {
        int entry = table[(int) (bits >>> INDEX_SHIFT)];
        target[at] = (byte) (entry >>> 8);
        return bits << entry;
    }

    private static int advance(int position, long bits) {
        return (position & -8) + Long.numberOfTrailingZeros(bits);
    }
}
