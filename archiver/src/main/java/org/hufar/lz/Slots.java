package org.hufar.lz;

/**
 * The entries of match tables: a position below a tag of spare hash bits. A wrong tag rules a candidate out without a
 * cache miss on the block. An empty slot reads as position 0, which is as good a candidate as any.
 */
final class Slots {
    /** Positions in a block of 64 MiB leave six bits of an int. */
    static final int TAG_BITS = 6;

    static final int POSITION_BITS = Integer.SIZE - TAG_BITS;

    /** 2<sup>64</sup> divided by the golden ratio. */
    static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private Slots() {}

    /** Hashes the lowest {@code bytes} of a word to an index of {@code indexBits} above a tag. */
    static int hash(long word, int bytes, int indexBits) {
        return (int) ((word * (MULTIPLIER << (Long.SIZE - 8 * bytes))) >>> (Long.SIZE - TAG_BITS - indexBits));
    }

    static int index(int hash) {
        return hash >>> TAG_BITS;
    }

    static int slot(int position, int hash) {
        return position ^ (hash << POSITION_BITS);
    }

    /** Returns the slot's position if it has the hash's tag, and otherwise something that is {@link #isPosition} none. */
    static int candidate(int slot, int hash) {
        return slot ^ (hash << POSITION_BITS);
    }

    /** Enters a position, and returns the candidate that it replaces. */
    static int swap(int[] table, int hash, int position) {
        int candidate = candidate(table[index(hash)], hash);
        put(table, hash, position);
        return candidate;
    }

    static void put(int[] table, int hash, int position) {
        table[index(hash)] = slot(position, hash);
    }

    static boolean isPosition(int candidate) {
        return candidate >>> POSITION_BITS == 0;
    }
}
