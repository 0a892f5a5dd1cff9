package org.hufar.lz;

/**
 * The entries of match tables: a position below a tag of spare hash bits. A wrong tag rules a candidate out without a
 * cache miss on the block. An empty slot reads as position 0, which is as good a candidate as any.
 */
final class Slots {
    /** Positions in a block of 64 MiB leave six bits of an int. */
    private static final int TAG_BITS = 6;

    private static final int POSITION_BITS = Integer.SIZE - TAG_BITS;

    /** 2<sup>64</sup> divided by the golden ratio. */
    static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private static final int[] EMPTY = new int[2048];

    private Slots() {}

    /** Hashes the lowest {@code bytes} of a word to an index of {@code indexBits} above a tag. */
    static int hash(long word, int bytes, int indexBits) {
        return (int) ((word * (MULTIPLIER << (Long.SIZE - 8 * bytes))) >>> (Long.SIZE - TAG_BITS - indexBits));
    }

    /** Hashes them to an index alone. */
    static int index(long word, int bytes, int indexBits) {
        return (int) ((word * (MULTIPLIER << (Long.SIZE - 8 * bytes))) >>> (Long.SIZE - indexBits));
    }

    static void put(int[] table, int hash, int position) {
        table[hash >>> TAG_BITS] = position ^ (hash << POSITION_BITS);
    }

    /** Enters a position and returns the candidate that it replaces, which counts only if it {@link #isPosition}. */
    static int swap(int[] table, int hash, int position) {
        int candidate = table[hash >>> TAG_BITS] ^ (hash << POSITION_BITS);
        put(table, hash, position);
        return candidate;
    }

    /** Returns whether a candidate had the right tag, which then has cancelled out. */
    static boolean isPosition(int candidate) {
        return candidate >>> POSITION_BITS == 0;
    }

    /** Empties a table. A copy is fast however far the JIT has come with the code around it. */
    static void clear(int[] table) {
        for (int at = 0; at < table.length; at += EMPTY.length) {
            System.arraycopy(EMPTY, 0, table, at, Math.min(EMPTY.length, table.length - at));
        }
    }
}
