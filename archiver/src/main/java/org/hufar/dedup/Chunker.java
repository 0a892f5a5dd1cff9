package org.hufar.dedup;

import java.util.Arrays;
import java.util.Random;
import org.hufar.bits.Words;

/**
 * Cuts content where its bytes say so (FastCDC), so that an insertion moves only the cuts next to it. Chunks have about
 * 56 KiB, but 16 KiB in the first 256 KiB of a file: most files that people edit end there, and large ones keep few
 * hashes. None of this is part of the format.
 */
public final class Chunker {
    /** The longest chunk. */
    public static final int LONGEST = 256 << 10;

    /**
     * How long chunks get. A byte shifts out of the hash after 64 more, so only its top bits depend on that many.
     *
     * @param usual a cut is eight times as likely from this length on, which keeps the lengths close together
     * @param bits how many of the top bits must then be zero
     */
    private record Grain(int shortest, int usual, int bits) {}

    private static final Grain FINE = new Grain(4 << 10, 12 << 10, 12);
    private static final Grain COARSE = new Grain(16 << 10, 48 << 10, 14);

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
     * @param position where {@code from} lies in its file
     * @param last whether the content ends at {@code to}
     */
    public int cut(byte[] bytes, int from, int to, long position, boolean last) {
        Grain grain = position < LONGEST ? FINE : COARSE;
        long loose = -1L << (Long.SIZE - grain.bits);
        int limit = from + Math.min(to - from, LONGEST);
        int usual = from + Math.min(to - from, grain.usual);
        int end = to - from <= grain.shortest ? -1 : find(bytes, from + grain.shortest, usual, loose >> 3);
        if (end < 0 && usual < limit) {
            end = find(bytes, usual, limit, loose);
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
