package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** The fastest parser: one table, one candidate, and the first match wins. */
final class SingleProbeParser implements Parser {

    private final int hashedBytes;
    private final int indexBits;
    private final int[] table;
    private byte[] block = new byte[0];
    private int end;

    SingleProbeParser(int hashedBytes, int indexBits) {
        this.hashedBytes = hashedBytes;
        this.indexBits = indexBits;
        this.table = new int[1 << indexBits];
    }

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        Arrays.fill(table, 0);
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
            int hash = Slots.hash(word, hashedBytes, indexBits);
            int slot = table[Slots.index(hash)];
            table[Slots.index(hash)] = Slots.slot(at, hash);
            if (Words.getInt(block, at + 1 - offset) == (int) (word >>> 8)) {
                at++;
            } else if (Slots.hasTag(slot, hash) && Words.getInt(block, Slots.position(slot)) == (int) word) {
                offset = at - Slots.position(slot);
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
        int hash = Slots.hash(Words.getLong(block, position), hashedBytes, indexBits);
        table[Slots.index(hash)] = Slots.slot(position, hash);
    }
}
