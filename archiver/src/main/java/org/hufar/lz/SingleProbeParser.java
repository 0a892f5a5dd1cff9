package org.hufar.lz;

import org.hufar.bits.Words;

/**
 * The fastest parser: one table, one candidate, and the first match wins. Its loop resembles that of {@link
 * TwoTableParser}, but one loop for both runs 3 to 5% slower.
 */
final class SingleProbeParser implements Parser {

    private static final int HASHED_BYTES = 6;

    private final int indexBits;
    private final int[] table;
    private byte[] block = new byte[0];
    private int end;

    SingleProbeParser(int indexBits) {
        this.indexBits = indexBits;
        this.table = new int[1 << indexBits];
    }

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        Slots.clear(table);
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        byte[] block = this.block;
        int limit = Math.min(to, end - MARGIN) - 1;
        int anchor = from;
        int offset = 1;
        int at = Math.max(from, 1);
        while (at < limit) {
            long word = Words.getLong(block, at);
            int candidate = Slots.swap(table, Slots.hash(word, HASHED_BYTES, indexBits), at);
            if (Words.getInt(block, at + 1 - offset) == (int) (word >>> 8)) {
                at++;
            } else if (Slots.isPosition(candidate) && Words.getInt(block, candidate) == (int) word) {
                offset = at - candidate;
            } else {
                at += Matches.step(at - anchor, word);
                continue;
            }
            int start = Matches.extendBack(block, at, offset, anchor);
            anchor = at + 4 + Matches.length(block, at + 4 - offset, at + 4, end);
            sequences.add(start, anchor - start, offset);
            if (anchor < limit) {
                insert(at + 1);
                insert(anchor - 2);
            }
            at = anchor;
        }
        return Math.max(anchor, to);
    }

    private void insert(int position) {
        Slots.put(table, Slots.hash(Words.getLong(block, position), HASHED_BYTES, indexBits), position);
    }
}
