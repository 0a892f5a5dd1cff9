package org.hufar.lz;

import java.util.List;
import org.hufar.bits.Words;

/**
 * Finds ever longer matches for a position in several row tables. Tables that hash few bytes know the near matches,
 * and those that hash many still know the long ones from far back.
 */
final class MatchFinder {
    /** Of a long match, only this many positions at each end enter the tables. */
    private static final int INSERTED_ENDS = 64;

    /** The lengths of the matches last found, rising. */
    final int[] lengths;

    /** Their offsets. */
    final int[] offsets;

    private final RowTable[] tables;
    private final int[] candidates;
    private byte[] block = new byte[0];
    private int end;
    private int inserted;

    MatchFinder(List<RowTable.Shape> shapes) {
        tables = new RowTable[shapes.size()];
        int ways = 1;
        for (int index = 0; index < tables.length; index++) {
            tables[index] = new RowTable(shapes.get(index));
            ways += shapes.get(index).ways();
        }
        candidates = new int[ways];
        lengths = new int[ways];
        offsets = new int[ways];
    }

    void start(byte[] block, int length) {
        this.block = block;
        end = length;
        inserted = 0;
        for (RowTable table : tables) {
            table.start(length);
        }
    }

    /** Leaves the positions before {@code at} out of the tables. */
    void skipTo(int at) {
        inserted = at;
    }

    /** Finds matches longer than {@code toBeat} at a position above 0 and above the last, and returns their number. */
    int find(int at, int toBeat) {
        catchUp(at);
        int count = 0;
        for (RowTable table : tables) {
            int hash = table.hash(block, at);
            count = table.collect(hash, candidates, count);
            table.insert(at, hash);
        }
        inserted = at + 1;
        return measure(at, count, toBeat);
    }

    private void catchUp(int at) {
        if (at - inserted > 2 * INSERTED_ENDS) {
            insert(inserted, inserted + INSERTED_ENDS);
            inserted = at - INSERTED_ENDS;
        }
        insert(inserted, at);
    }

    private void insert(int from, int to) {
        for (RowTable table : tables) {
            for (int position = from; position < to; position++) {
                table.insert(position, table.hash(block, position));
            }
        }
    }

    // A candidate can only be longer if it agrees on the four bytes that end one past the best length.
    private int measure(int at, int count, int toBeat) {
        byte[] block = this.block;
        int best = toBeat;
        int found = 0;
        for (int index = 0; index < count && at + best < end; index++) {
            int candidate = candidates[index];
            int probe = Math.max(best - 3, 0);
            if (best < 3 || Words.getInt(block, candidate + probe) == Words.getInt(block, at + probe)) {
                int length = Matches.length(block, candidate, at, end);
                if (length > best) {
                    best = length;
                    lengths[found] = length;
                    offsets[found++] = at - candidate;
                }
            }
        }
        return found;
    }
}
