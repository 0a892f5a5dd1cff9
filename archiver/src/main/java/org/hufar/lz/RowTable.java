package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** A hash table that keeps the latest few positions for each hash in one row, so a search has a fixed cost. */
final class RowTable {
    /**
     * The shape of a table.
     *
     * @param hashedBytes how many bytes a candidate is expected to share, up to 32
     * @param ways the positions in a row, a power of two
     * @param slotBits the logarithm of the most slots in the table
     */
    record Shape(int hashedBytes, int ways, int slotBits) {
        long memory() {
            return (long) Integer.BYTES << slotBits;
        }
    }

    private static final int MIN_SLOT_BITS = 10;

    private final Shape shape;
    private final int hashedBytes;
    private final int ways;
    private int[] slots = new int[0];
    private int rowBits;

    RowTable(Shape shape) {
        this.shape = shape;
        this.hashedBytes = shape.hashedBytes();
        this.ways = shape.ways();
    }

    /** Empties the table and sizes it for a block. */
    void start(int length) {
        int blockBits = Integer.SIZE - Integer.numberOfLeadingZeros(length);
        int slotBits = Math.min(shape.slotBits(), Math.max(MIN_SLOT_BITS, blockBits));
        rowBits = slotBits - Integer.numberOfTrailingZeros(ways);
        if (slots.length < 1 << slotBits) {
            slots = new int[1 << slotBits];
        } else {
            Arrays.fill(slots, 0, 1 << slotBits, 0);
        }
    }

    int hash(byte[] block, int at) {
        long word = Words.getLong(block, at);
        if (hashedBytes <= Long.BYTES) {
            return Slots.hash(word, hashedBytes, rowBits);
        }
        for (int next = hashedBytes - Long.BYTES; next > 0; next -= Long.BYTES) {
            word = Long.rotateLeft(word * Slots.MULTIPLIER, 29) + Words.getLong(block, at + next);
        }
        return Slots.hash(word, Long.BYTES, rowBits);
    }

    /** Puts a position at the front of its row and drops the oldest. */
    void insert(int position, int hash) {
        int row = Slots.index(hash) * ways;
        System.arraycopy(slots, row, slots, row + 1, ways - 1);
        slots[row] = Slots.slot(position, hash);
    }

    /** Appends the row's candidates for a hash, latest first, and returns the new count. */
    int collect(int hash, int[] candidates, int count) {
        int[] slots = this.slots;
        int row = Slots.index(hash) * ways;
        int found = count;
        for (int way = row; way < row + ways; way++) {
            int slot = slots[way];
            candidates[found] = Slots.position(slot);
            found += (((slot ^ hash) & Slots.TAG_MASK) - 1) >>> 31;
        }
        return found;
    }
}
