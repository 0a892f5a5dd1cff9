package org.hufar.format;

import java.util.BitSet;
import org.hufar.bits.Words;

/**
 * The eight bytes that start every record. A payload that contains them is masked until it does not, so a scan is never
 * fooled by an archive stored inside the archive.
 */
public final class SyncMark {
    public static final int SIZE = Long.BYTES;

    /** The bytes {@code D7 "huf" 9C "rec"}. No two are equal, so two marks cannot overlap. */
    static final long VALUE = 0x6365729C667568D7L;

    /** Where each byte stands in the mark; 0 also for those that are not in it. */
    private static final byte[] PLACES = new byte[256];

    static {
        for (int place = 0; place < SIZE; place++) {
            PLACES[(int) (VALUE >>> (8 * place)) & 0xFF] = (byte) place;
        }
    }

    private SyncMark() {}

    /** Returns the first position from {@code from} of a mark that ends by {@code to}, or -1. */
    public static int find(byte[] bytes, int from, int to) {
        // A mark covers one of every eight bytes, and that byte's value says where it would have to start.
        for (int probe = from + SIZE - 1; probe < to; probe += SIZE) {
            int start = Math.min(probe - PLACES[bytes[probe] & 0xFF], to - SIZE);
            if (Words.getLong(bytes, start) == VALUE) {
                return start;
            }
        }
        return -1;
    }

    /** Returns the smallest mask that leaves no mark. Each position rules out at most one, so it is below the length. */
    static int chooseMask(byte[] bytes, int length) {
        if (find(bytes, 0, length) < 0) {
            return 0;
        }
        BitSet ruledOut = new BitSet();
        for (int start = 0; start <= length - SIZE; start++) {
            long difference = Words.getLong(bytes, start) ^ VALUE;
            int mask = Integer.rotateLeft((int) difference, 8 * start);
            if ((int) difference == (int) (difference >>> 32) && mask >= 0 && mask < length) {
                ruledOut.set(mask);
            }
        }
        return ruledOut.nextClearBit(0);
    }

    /** Applies a mask, or removes it: its four bytes, repeated, are added to the payload without carry. */
    static void toggleMask(byte[] bytes, int length, int mask) {
        for (int at = 0; mask != 0 && at < length; at++) {
            bytes[at] ^= (byte) (mask >>> (8 * at));
        }
    }
}
