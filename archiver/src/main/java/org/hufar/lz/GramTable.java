package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** Remembers where each string of one length was last seen. */
final class GramTable {
    /**
     * The shape of a table.
     *
     * @param length the length of its strings, up to 32
     * @param indexBits the logarithm of the most slots that it has
     */
    record Shape(int length, int indexBits) {
        long memory() {
            return (long) Integer.BYTES << indexBits;
        }
    }

    /** The most positions that are entered at once. */
    static final int BATCH = 1024;

    private static final int MIN_INDEX_BITS = 10;

    final int length;

    /** For each position of the last batch, the candidate that it replaced; see {@link Slots#swap}. */
    final int[] candidates = new int[BATCH];

    private final int maxIndexBits;
    private int[] slots = new int[0];
    private int indexBits;

    GramTable(Shape shape) {
        length = shape.length();
        maxIndexBits = shape.indexBits();
    }

    /** Empties the table and sizes it for a block. */
    void start(int blockLength) {
        indexBits = Math.min(
                maxIndexBits, Math.max(MIN_INDEX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(blockLength)));
        if (slots.length < 1 << indexBits) {
            slots = new int[1 << indexBits];
        } else {
            Arrays.fill(slots, 0, 1 << indexBits, 0);
        }
    }

    /** Enters a batch of positions. Hashing them first leaves a loop so short that its cache misses overlap. */
    void enter(byte[] block, int from, int count) {
        int[] candidates = this.candidates;
        int[] slots = this.slots;
        hash(block, from, count, candidates);
        for (int index = 0; index < count; index++) {
            candidates[index] = Slots.swap(slots, candidates[index], from + index);
        }
    }

    private void hash(byte[] block, int from, int count, int[] hashes) {
        int last = length - Long.BYTES;
        if (last <= 0) {
            for (int index = 0; index < count; index++) {
                hashes[index] = Slots.hash(Words.getLong(block, from + index), length, indexBits);
            }
            return;
        }
        // Three words stand for a longer string; a candidate is measured anyway.
        for (int index = 0; index < count; index++) {
            long ends = Long.rotateLeft(Words.getLong(block, from + index) * Slots.MULTIPLIER, 29)
                    + Words.getLong(block, from + index + last);
            long middle = Long.rotateLeft(Words.getLong(block, from + index + last / 2), 13);
            hashes[index] = Slots.hash(ends ^ middle, Long.BYTES, indexBits);
        }
    }
}
