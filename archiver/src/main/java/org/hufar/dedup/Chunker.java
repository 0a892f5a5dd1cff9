package org.hufar.dedup;

import java.util.Arrays;
import java.util.Random;
import org.hufar.bits.Words;

/**
 * Cuts content where its bytes say so (FastCDC), so that an insertion moves only the cuts next to it. Chunks have about
 * 56 KiB. None of this is part of the format.
 */
public final class Chunker {
    /** The longest chunk. */
    public static final int LONGEST = 256 << 10;

    private static final int SHORTEST = 16 << 10;

    /** A cut is eight times as likely from here on, which keeps the lengths close together. */
    private static final int USUAL = 48 << 10;

    // A byte shifts out of the hash after 64 more, so only the top bits depend on that many.
    private static final long STRICT = -1L << (Long.SIZE - 17);
    private static final long LOOSE = -1L << (Long.SIZE - 14);

    /** The length of a chunker's table: a word for each value of a byte. */
    public static final int TABLE = 256 * Long.BYTES;

    private final long[] gear = new long[256];

    /** Makes the chunker of archives that are not encrypted. */
    public Chunker() {
        // The sequence of java.util.Random is specified, so every JDK cuts alike.
        Random random = new Random(1);
        Arrays.setAll(gear, value -> random.nextLong());
    }

    /** Makes a chunker with a table of its own. */
    public Chunker(byte[] table) {
        Arrays.setAll(gear, value -> Words.getLong(table, value * Long.BYTES));
    }

    /**
     * Returns where the chunk that starts at {@code from} ends, or -1 if that depends on bytes from {@code to} on.
     *
     * @param last whether the content ends at {@code to}
     */
    public int cut(byte[] bytes, int from, int to, boolean last) {
        int limit = from + Math.min(to - from, LONGEST);
        int usual = from + Math.min(to - from, USUAL);
        int end = to - from <= SHORTEST ? -1 : find(bytes, from + SHORTEST, usual, STRICT);
        if (end < 0 && usual < limit) {
            end = find(bytes, usual, limit, LOOSE);
        }
        return end >= 0 ? end : last || limit - from == LONGEST ? limit : -1;
    }

    private int find(byte[] bytes, int from, int to, long mask) {
        long[] gear = this.gear;
        long hash = 0;
        for (int at = from - Long.SIZE; at < from; at++) {
            hash = 2 * hash + gear[bytes[at] & 0xFF];
        }
        for (int at = from; at < to; at++) {
            hash = 2 * hash + gear[bytes[at] & 0xFF];
            if ((hash & mask) == 0) {
                return at + 1;
            }
        }
        return -1;
    }
}
