package org.hufar.dedup;

import java.util.Random;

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

    private static final long[] GEAR = gear();

    private Chunker() {}

    private static long[] gear() {
        long[] gear = new long[256];
        // The sequence of java.util.Random is specified, so every JDK cuts alike.
        Random random = new Random(1);
        for (int value = 0; value < gear.length; value++) {
            gear[value] = random.nextLong();
        }
        return gear;
    }

    /**
     * Returns where the chunk that starts at {@code from} ends, or -1 if that depends on bytes from {@code to} on.
     *
     * @param last whether the content ends at {@code to}
     */
    public static int cut(byte[] bytes, int from, int to, boolean last) {
        int limit = from + Math.min(to - from, LONGEST);
        int usual = from + Math.min(to - from, USUAL);
        int end = to - from <= SHORTEST ? -1 : find(bytes, from + SHORTEST, usual, STRICT);
        if (end < 0 && usual < limit) {
            end = find(bytes, usual, limit, LOOSE);
        }
        return end >= 0 ? end : last || limit - from == LONGEST ? limit : -1;
    }

    private static int find(byte[] bytes, int from, int to, long mask) {
        long[] gear = GEAR;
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
