package org.hufar.huffman;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;

/** Reads symbols of one complete canonical code, one look-up each. Reusable, but by one thread at a time. */
public final class DecodeTable {
    /** The most bytes that a lane advances in one group. */
    private static final int GROUP_BYTES = 7;

    /** A group is stored as a whole word. */
    private static final int OVERSHOOT = Long.BYTES - Lanes.GROUP;

    private static final int SYMBOL_SHIFT = Long.SIZE - 8;

    /** Indexed by the next 11 bits: the symbol in the highest byte, its length in the lowest. */
    private final long[] entries = new long[1 << CodeLengths.LIMIT];

    private final int[] codes = new int[CodeLengths.SYMBOLS];
    private final int[] firstOfLength = new int[CodeLengths.LIMIT + 1];
    private final int[] nextOfSameLength = new int[CodeLengths.SYMBOLS];
    private final int[] bitPositions = new int[Lanes.COUNT];
    private final int[] ends = new int[Lanes.COUNT];

    /** Takes up the code with these lengths, which must be complete. */
    public void build(byte[] lengths) {
        CanonicalCode.assign(lengths, codes);
        Arrays.fill(firstOfLength, -1);
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            nextOfSameLength[symbol] = firstOfLength[lengths[symbol]];
            firstOfLength[lengths[symbol]] = symbol;
        }
        // A table for one more bit is the last one twice, with the codes of that length filling the gaps.
        for (int length = 1; length <= CodeLengths.LIMIT; length++) {
            System.arraycopy(entries, 0, entries, 1 << (length - 1), 1 << (length - 1));
            for (int symbol = firstOfLength[length]; symbol >= 0; symbol = nextOfSameLength[symbol]) {
                entries[Lanes.firstBitLowest(codes[symbol], length)] = (long) symbol << SYMBOL_SHIFT | length;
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
        decodeCarefully(source, target, at, end);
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
        return Math.min((symbols - OVERSHOOT) / Lanes.ROUND, (ends[Lanes.COUNT - 1] - furthest) / GROUP_BYTES);
    }

    // A refill leaves at least 56 bits and a code has at most 11, so five look-ups need no check between them.
    // A shift uses only the low bits of its distance, so an entry serves as its own length. The symbols gather in the
    // high bytes of a word while the lengths fall off its low end.
    private static void decodeRounds(long[] table, byte[] source, int[] positions, byte[] target, int from, int to) {
        int position0 = positions[0];
        int position1 = positions[1];
        int position2 = positions[2];
        int position3 = positions[3];
        for (int at = from; at < to; at += Lanes.ROUND) {
            long bits0 = refill(source, position0);
            long bits1 = refill(source, position1);
            long bits2 = refill(source, position2);
            long bits3 = refill(source, position3);
            long group0 = 0;
            long group1 = 0;
            long group2 = 0;
            long group3 = 0;
            for (int step = 0; step < Lanes.GROUP; step++) {
                long entry = lookUp(table, bits0);
                bits0 >>>= entry;
                group0 = (group0 >>> 8) + entry;
                entry = lookUp(table, bits1);
                bits1 >>>= entry;
                group1 = (group1 >>> 8) + entry;
                entry = lookUp(table, bits2);
                bits2 >>>= entry;
                group2 = (group2 >>> 8) + entry;
                entry = lookUp(table, bits3);
                bits3 >>>= entry;
                group3 = (group3 >>> 8) + entry;
            }
            position0 = advance(position0, bits0);
            position1 = advance(position1, bits1);
            position2 = advance(position2, bits2);
            position3 = advance(position3, bits3);
            Words.putLong(target, at, group0 >>> (8 * OVERSHOOT));
            Words.putLong(target, at + Lanes.GROUP, group1 >>> (8 * OVERSHOOT));
            Words.putLong(target, at + 2 * Lanes.GROUP, group2 >>> (8 * OVERSHOOT));
            Words.putLong(target, at + 3 * Lanes.GROUP, group3 >>> (8 * OVERSHOOT));
        }
        positions[0] = position0;
        positions[1] = position1;
        positions[2] = position2;
        positions[3] = position3;
    }

    /** Masking with the table's own length lets the JIT drop the bounds check. */
    private static long lookUp(long[] table, long bits) {
        return table[(int) bits & (table.length - 1)];
    }

    private static int advance(int position, long bits) {
        return (position & -8) + Long.numberOfLeadingZeros(bits);
    }

    /** The highest bit is set, so the zeros that come in above it count the bits used. */
    private static long refill(byte[] source, int position) {
        return (Words.getLong(source, position >>> 3) | Long.MIN_VALUE) >>> (position & 7);
    }

    private void decodeCarefully(byte[] source, byte[] target, int from, int to) throws ArchiveException {
        for (int at = from; at < to; at++) {
            int lane = (at - from) / Lanes.GROUP % Lanes.COUNT;
            if (bitPositions[lane] >= ends[lane] * 8) {
                throw new ArchiveException("a bit stream ends before its symbols");
            }
            long entry = lookUp(entries, refill(source, bitPositions[lane]));
            target[at] = (byte) (entry >>> SYMBOL_SHIFT);
            bitPositions[lane] += (int) entry;
        }
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            if ((bitPositions[lane] + 7) >>> 3 != ends[lane]) {
                throw new ArchiveException("a bit stream does not end with its symbols");
            }
        }
    }
}
