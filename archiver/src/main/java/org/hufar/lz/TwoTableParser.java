package org.hufar.lz;

import java.util.Arrays;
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
        Arrays.fill(longTable, 0);
        Arrays.fill(shortTable, 0);
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        byte[] block = this.block;
        int[] longTable = this.longTable;
        int[] shortTable = this.shortTable;
        int limit = Math.min(to, end - MARGIN) - 1;
        int anchor = from;
        int offset = 1;
        int at = Math.max(from, 1);
        while (at < limit) {
            long word = Words.getLong(block, at);
            int longHash = Slots.hash(word, LONG_BYTES, LONG_BITS);
            int shortHash = Slots.hash(word, SHORT_BYTES, SHORT_BITS);
            int longSlot = longTable[Slots.index(longHash)];
            int shortSlot = shortTable[Slots.index(shortHash)];
            longTable[Slots.index(longHash)] = Slots.slot(at, longHash);
            shortTable[Slots.index(shortHash)] = Slots.slot(at, shortHash);
            if (Words.getInt(block, at + 1 - offset) == (int) (word >>> 8)) {
                at++;
            } else if (Slots.hasTag(longSlot, longHash) && Words.getLong(block, Slots.position(longSlot)) == word) {
                offset = at - Slots.position(longSlot);
            } else if (Slots.hasTag(shortSlot, shortHash)
                    && Words.getInt(block, Slots.position(shortSlot)) == (int) word) {
                long next = Words.getLong(block, at + 1);
                int nextHash = Slots.hash(next, LONG_BYTES, LONG_BITS);
                int nextSlot = longTable[Slots.index(nextHash)];
                if (Slots.hasTag(nextSlot, nextHash) && Words.getLong(block, Slots.position(nextSlot)) == next) {
                    offset = ++at - Slots.position(nextSlot);
                } else {
                    offset = at - Slots.position(shortSlot);
                }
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
                insert(anchor - 1);
            }
            at = anchor;
        }
        return Math.max(anchor, to);
    }

    private void insert(int position) {
        long word = Words.getLong(block, position);
        int longHash = Slots.hash(word, LONG_BYTES, LONG_BITS);
        int shortHash = Slots.hash(word, SHORT_BYTES, SHORT_BITS);
        longTable[Slots.index(longHash)] = Slots.slot(position, longHash);
        shortTable[Slots.index(shortHash)] = Slots.slot(position, shortHash);
    }
}
