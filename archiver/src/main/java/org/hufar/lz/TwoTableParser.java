package org.hufar.lz;

import org.hufar.bits.Words;

/** The default parser: a greedy one that prefers a candidate sharing eight bytes to one sharing five. */
final class TwoTableParser implements Parser {
    private static final int LONG_BYTES = 8;
    private static final int SHORT_BYTES = 5;
    private static final int LONG_BITS = 18;
    private static final int SHORT_BITS = 15;

    private final int[] longTable = new int[1 << LONG_BITS];
    private final int[] shortTable = new int[1 << SHORT_BITS];
    private byte[] block = new byte[0];
    private int end;

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        Slots.clear(longTable);
        Slots.clear(shortTable);
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        byte[] block = this.block;
        int[] longTable = this.longTable;
        int[] shortTable = this.shortTable;
        int end = this.end;
        int limit = Math.min(to, end - MARGIN) - 1;
        int anchor = from;
        int offset = 1;
        int at = Math.max(from, 1);
        while (at < limit) {
            long word = Words.getLong(block, at);
            int longer = Slots.swap(longTable, Slots.hash(word, LONG_BYTES, LONG_BITS), at);
            int shorter = Slots.swap(shortTable, Slots.hash(word, SHORT_BYTES, SHORT_BITS), at);
            if (Words.getInt(block, at + 1 - offset) == (int) (word >>> 8)) {
                at++;
            } else if (Slots.isPosition(longer) && Words.getLong(block, longer) == word) {
                offset = at - longer;
            } else if (Slots.isPosition(shorter) && Words.getInt(block, shorter) == (int) word) {
                long next = Words.getLong(block, at + 1);
                longer = Slots.swap(longTable, Slots.hash(next, LONG_BYTES, LONG_BITS), at + 1);
                offset =
                        Slots.isPosition(longer) && Words.getLong(block, longer) == next ? ++at - longer : at - shorter;
            } else {
                at += Matches.step(at - anchor, word);
                continue;
            }
            int start = Matches.extendBack(block, at, offset, anchor);
            anchor = at + 4 + Matches.length(block, at + 4 - offset, at + 4, end);
            sequences.add(start, anchor - start, offset);
            if (anchor < limit) {
                insert(block, at + 2, longTable, shortTable);
                insert(block, anchor - 2, longTable, shortTable);
                insert(block, anchor - 1, longTable, shortTable);
            }
            at = anchor;
        }
        return Math.max(anchor, to);
    }

    private static void insert(byte[] block, int position, int[] longTable, int[] shortTable) {
        long word = Words.getLong(block, position);
        Slots.put(longTable, Slots.hash(word, LONG_BYTES, LONG_BITS), position);
        Slots.put(shortTable, Slots.hash(word, SHORT_BYTES, SHORT_BITS), position);
    }
}
