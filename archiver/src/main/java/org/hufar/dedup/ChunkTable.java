package org.hufar.dedup;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.hufar.bits.Words;

/** Where chunks lie in the content stream, by their SHA-256. Once it is full it learns no new ones. For one thread at a time. */
public final class ChunkTable {
    /** What {@link #find} returns for a chunk that is not known. */
    public static final long UNKNOWN = -1;

    private static final int MOST_CHUNKS = 1 << 22;

    /** A row has the hash and then the offset. */
    private static final int HASH_WORDS = 4;

    private static final int ROW = HASH_WORDS + 1;
    private static final int ROWS_IN_A_PAGE = 1 << 12;

    /** A row, and up to four slots. */
    private static final int BYTES_PER_CHUNK = ROW * Long.BYTES + 4 * Integer.BYTES;

    /** Keeps files that were made to collide from crowding one place. It has no effect on what is found. */
    private final long scatter = ThreadLocalRandom.current().nextLong() | 1;

    private final int capacity;
    private final List<long[]> pages = new ArrayList<>();

    /** The number of a row plus 1, or 0. */
    private int[] slots = new int[1 << 10];

    private int size;

    /** Makes a table that takes at most 235 MB, and at most a quarter of the heap. */
    public ChunkTable() {
        this((int) Math.min(MOST_CHUNKS, Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_CHUNK));
    }

    /** Makes a table for so many chunks. */
    public ChunkTable(int capacity) {
        this.capacity = capacity;
    }

    /** Returns the most memory that the table takes. */
    public long memory() {
        return (long) capacity * BYTES_PER_CHUNK;
    }

    /** Returns the offset of the chunk with a hash, or {@link #UNKNOWN}. */
    public long find(byte[] hash) {
        int row = slots[slotOf(hash, 0)] - 1;
        return row < 0 ? UNKNOWN : page(row)[start(row) + HASH_WORDS];
    }

    /** Notes the offset of the chunk whose hash starts at {@code at}, in place of any earlier one. */
    public void put(byte[] hashes, int at, long offset) {
        int slot = slotOf(hashes, at);
        int row = slots[slot] - 1;
        if (row < 0 && size == capacity) {
            return;
        }
        if (row < 0) {
            row = size++;
            if (row % ROWS_IN_A_PAGE == 0) {
                pages.add(new long[ROW * ROWS_IN_A_PAGE]);
            }
            for (int word = 0; word < HASH_WORDS; word++) {
                page(row)[start(row) + word] = Words.getLong(hashes, at + word * Long.BYTES);
            }
            slots[slot] = size;
        }
        page(row)[start(row) + HASH_WORDS] = offset;
        if (size > slots.length / 2) {
            grow();
        }
    }

    private long[] page(int row) {
        return pages.get(row / ROWS_IN_A_PAGE);
    }

    private static int start(int row) {
        return row % ROWS_IN_A_PAGE * ROW;
    }

    private int home(long firstWord) {
        return (int) ((firstWord * scatter) >>> Integer.SIZE) & (slots.length - 1);
    }

    private int slotOf(byte[] hashes, int at) {
        int slot = home(Words.getLong(hashes, at));
        while (slots[slot] != 0 && !matches(slots[slot] - 1, hashes, at)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean matches(int row, byte[] hashes, int at) {
        long[] page = page(row);
        for (int word = 0; word < HASH_WORDS; word++) {
            if (page[start(row) + word] != Words.getLong(hashes, at + word * Long.BYTES)) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        slots = new int[2 * slots.length];
        for (int row = 0; row < size; row++) {
            int slot = home(page(row)[start(row)]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = row + 1;
        }
    }
}
