package org.hufar.lz;

import org.hufar.bits.Words;

/**
 * A lazy parser for DEFLATE: matches of 3 to 258 bytes, at most 32 KiB back. So small a window fits the cache, and there a
 * chain of positions costs less than a ladder of tables. Its result depends on the range alone. For one thread at a time.
 */
public final class WindowParser {
    /** How far a match may reach. */
    public static final int WINDOW = 32 << 10;

    /** The longest match. */
    public static final int LONGEST = 258;

    /** The most that is parsed at a time. */
    public static final int STEP = 8 << 10;

    /** An array must have this many bytes to spare after the range. They have no effect on the result. */
    public static final int SLACK = 32;

    // One probe finds short matches. The chain links longer strings, so few of its steps are in vain.
    private static final int NEAR_BYTES = 4;
    private static final int CHAIN_BYTES = 6;
    private static final int NEAR_BITS = 14;
    private static final int CHAIN_BITS = 15;

    /** What the next position's match must gain to be preferred: 4 for each byte, 1 for each bit of its offset. */
    private static final int WAIT = 2;

    private static final int RING = 2 * WINDOW - 1;
    private static final int NONE = Character.MAX_VALUE;

    private final int depth;
    private final int goodLength;

    // By hash, the latest position plus `base`. Raising the base forgets all, without clearing anything.
    private final int[] nearHeads = new int[1 << NEAR_BITS];
    private final int[] chainHeads = new int[1 << CHAIN_BITS];

    /** For each position, how far back its longer string last was. */
    private final char[] chain = new char[RING + 1];

    /** The same for its shorter string, only for the current step. */
    private final char[] near = new char[2 * STEP];

    private byte[] block = new byte[0];
    private int start;
    private int end;
    private int base;
    private int entered;

    /**
     * Makes a parser.
     *
     * @param depth how many positions of a chain are tried
     * @param goodLength a match this long is taken without looking at the next position
     */
    public WindowParser(int depth, int goodLength) {
        this.depth = depth;
        this.goodLength = goodLength;
    }

    /** Takes up the bytes from {@code start} to {@code end}. Those before the first that is parsed are only matched. */
    public void start(byte[] block, int start, int end) {
        long next = (long) base + this.end + NONE - start;
        if (next + end > Integer.MAX_VALUE) {
            Slots.clear(nearHeads);
            Slots.clear(chainHeads);
            next = (long) NONE - start;
        }
        base = (int) next;
        this.block = block;
        this.start = start;
        this.end = end;
        entered = start;
    }

    /** Adds the matches that start in one step from {@code from}, and returns where the next step starts. */
    public int parse(int from, Sequences sequences) {
        int to = Math.min(end, from + STEP);
        int limit = Math.min(to, end - CHAIN_BYTES);
        enter(entered, limit + 1);
        entered = Math.max(entered, limit + 1);
        return Math.max(to, choose(from, limit, sequences));
    }

    private void enter(int from, int to) {
        byte[] block = this.block;
        int[] nearHeads = this.nearHeads;
        int[] chainHeads = this.chainHeads;
        char[] near = this.near;
        char[] chain = this.chain;
        int base = this.base;
        for (int at = from; at < to; at++) {
            long word = Words.getLong(block, at);
            int shorter = Slots.index(word, NEAR_BYTES, NEAR_BITS) & (nearHeads.length - 1);
            int longer = Slots.index(word, CHAIN_BYTES, CHAIN_BITS) & (chainHeads.length - 1);
            near[at & (near.length - 1)] = (char) Math.min(NONE, at + base - nearHeads[shorter]);
            chain[at & (chain.length - 1)] = (char) Math.min(NONE, at + base - chainHeads[longer]);
            nearHeads[shorter] = at + base;
            chainHeads[longer] = at + base;
        }
    }

    private int choose(int from, int limit, Sequences sequences) {
        int at = from;
        int length = 0;
        int offset = 0;
        // While `length` is not 0, a match at the position before waits to be beaten.
        while (at < limit) {
            int found = find(at, Math.max(2, length - 1), length == 0 ? depth : (depth + 1) / 2);
            int newLength = found >>> 16;
            int newOffset = found & NONE;
            if (length != 0
                    && (found == 0
                            || 4 * (newLength - length)
                                            + Integer.numberOfLeadingZeros(newOffset)
                                            - Integer.numberOfLeadingZeros(offset)
                                    < WAIT)) {
                sequences.add(at - 1, length, offset);
                at += length - 1;
                length = 0;
            } else if (newLength >= goodLength) {
                sequences.add(at, newLength, newOffset);
                at += newLength;
                length = 0;
            } else {
                length = newLength;
                offset = newOffset;
                at++;
            }
        }
        if (length != 0) {
            sequences.add(at - 1, length, offset);
            at += length - 1;
        }
        return at;
    }

    /** Returns the length of the longest match above {@code toBeat} over its offset, or 0. */
    private int find(int at, int toBeat, int tries) {
        byte[] block = this.block;
        char[] chain = this.chain;
        int reach = Math.min(WINDOW, at - start);
        int most = Math.min(LONGEST, end - at);
        int best = toBeat;
        int found = 0;
        int offset = near[at & (near.length - 1)];
        if (best < CHAIN_BYTES && offset <= reach) {
            int length = Matches.lengthUpTo(block, at - offset, at, most);
            if (length > best && (length > 3 || offset <= WINDOW / 8)) {
                best = length;
                found = length << 16 | offset;
            }
        }
        best = Math.max(best, 3);
        offset = chain[at & (chain.length - 1)];
        for (int left = tries; left > 0 && offset <= reach && best < most; left--) {
            if (Words.getInt(block, at - offset + best - 3) == Words.getInt(block, at + best - 3)) {
                int length = Matches.lengthUpTo(block, at - offset, at, most);
                if (length > best) {
                    best = length;
                    found = length << 16 | offset;
                }
            }
            offset += chain[(at - offset) & (chain.length - 1)];
        }
        return found;
    }
}
