package org.hufar.lz;

import org.hufar.bits.Words;

/** The recent offsets that a decoder would hold, for each of several states of a parse. */
final class RecentOffsets {
    private static final int SHORTEST = (1 << (8 * Tokens.MIN_MATCH)) - 1;

    private final int[] offsets;

    RecentOffsets(int states) {
        offsets = new int[states * Tokens.RECENT];
    }

    /** Returns the length of the match at {@code offset} behind {@code at}, or 0 if it is too short to spell. */
    static int matchLength(byte[] block, int at, int offset, int end) {
        boolean matches =
                offset <= at && ((Words.getInt(block, at - offset) ^ Words.getInt(block, at)) & SHORTEST) == 0;
        return matches ? Matches.length(block, at - offset, at, end) : 0;
    }

    void reset(int state) {
        set(state, 1, 2, 3);
    }

    int get(int state, int rank) {
        return offsets[state * Tokens.RECENT + rank];
    }

    /** Returns the symbol that spells an offset in this state, or -1 if it needs none. */
    int symbol(int state, int offset) {
        for (int rank = 0; rank < Tokens.RECENT; rank++) {
            if (get(state, rank) == offset) {
                return rank - 1;
            }
        }
        return Tokens.offsetSymbol(offset, Tokens.rawBitCount(offset));
    }

    void copy(int from, int to) {
        set(to, get(from, 0), get(from, 1), get(from, 2));
    }

    /** Makes state {@code to} what state {@code from} becomes after a match at {@code offset}. */
    void use(int from, int offset, int to) {
        int first = get(from, 0);
        int second = get(from, 1);
        if (offset == first) {
            copy(from, to);
        } else {
            set(to, offset, first, offset == second ? get(from, 2) : second);
        }
    }

    private void set(int state, int first, int second, int third) {
        offsets[state * Tokens.RECENT] = first;
        offsets[state * Tokens.RECENT + 1] = second;
        offsets[state * Tokens.RECENT + 2] = third;
    }
}
