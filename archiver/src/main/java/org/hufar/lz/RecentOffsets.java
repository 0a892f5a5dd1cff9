package org.hufar.lz;

import org.hufar.bits.Words;

/** The recent offsets that a decoder would hold, for each of several states of a parse. */
final class RecentOffsets {
    private static final int SHORTEST = (1 << (8 * Tokens.MIN_MATCH)) - 1;

    private final int[] offsets;
    private final int count;

    RecentOffsets(int states, int count) {
        offsets = new int[states * count];
        this.count = count;
    }

    /** Returns the length of the match at {@code offset} behind {@code at}, or 0 if it is too short to spell. */
    static int matchLength(byte[] block, int at, int offset, int end) {
        boolean matches =
                offset <= at && ((Words.getInt(block, at - offset) ^ Words.getInt(block, at)) & SHORTEST) == 0;
        return matches ? Matches.length(block, at - offset, at, end) : 0;
    }

    void reset(int state) {
        for (int rank = 0; rank < count; rank++) {
            offsets[state * count + rank] = rank + 1;
        }
    }

    int get(int state, int rank) {
        return offsets[state * count + rank];
    }

    /** Returns how many offsets are more recent than this one, which is all if it is not among them. */
    int rank(int state, int offset) {
        int rank = 0;
        while (rank < count && get(state, rank) != offset) {
            rank++;
        }
        return rank;
    }

    /** Makes state {@code to} what state {@code from} becomes after a match at {@code offset}. */
    void use(int from, int offset, int to) {
        int carried = offset;
        boolean found = false;
        for (int rank = 0; rank < count; rank++) {
            int old = offsets[from * count + rank];
            offsets[to * count + rank] = found ? old : carried;
            found |= old == offset;
            carried = old;
        }
    }
}
