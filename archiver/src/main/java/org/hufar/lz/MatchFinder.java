package org.hufar.lz;

import java.util.List;

/**
 * Finds, for a ladder of lengths, the nearest match of at least that length: one table for each rung. Those are the
 * only matches that a parser can want, and unlike a chain or a tree the search costs the same on any data.
 */
final class MatchFinder {
    /** The lengths of the matches last found, rising. */
    final int[] lengths;

    /** Their offsets. */
    final int[] offsets;

    private final GramTable[] tables;
    private byte[] block = new byte[0];
    private int end;
    private int batchStart;
    private int batchEnd;

    MatchFinder(List<GramTable.Shape> ladder) {
        tables = new GramTable[ladder.size()];
        for (int rung = 0; rung < tables.length; rung++) {
            tables[rung] = new GramTable(ladder.get(rung));
        }
        lengths = new int[tables.length];
        offsets = new int[tables.length];
    }

    void start(byte[] block, int length) {
        this.block = block;
        end = length;
        batchStart = 0;
        batchEnd = 0;
        for (GramTable table : tables) {
            table.start(length);
        }
    }

    /** Finds matches longer than {@code toBeat} at a position above 0 and above the last, and returns their number. */
    int find(int at, int toBeat) {
        if (at >= batchEnd) {
            enterBatch(at);
        }
        int best = toBeat;
        int found = 0;
        for (GramTable table : tables) {
            int candidate = table.candidates[at - batchStart];
            // A rung that the best match already reaches has that very match, or a nearer one that is no longer.
            if (table.length > best && Slots.isPosition(candidate)) {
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

    /** The middle of a very long match stays out of the tables: its source is in them. */
    private void enterBatch(int at) {
        batchStart = Math.max(batchEnd, at - GramTable.BATCH / 2);
        batchEnd = Math.min(batchStart + GramTable.BATCH, end - Parser.MARGIN);
        for (GramTable table : tables) {
            table.enter(block, batchStart, batchEnd - batchStart);
        }
    }
}
