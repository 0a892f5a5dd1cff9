package org.hufar.lz;

import java.util.List;
import org.hufar.bits.Words;

/** The middle levels: before it takes a match, it looks whether one that starts a little later saves more. */
final class LazyParser implements Parser {
    /** Rough prices in bits, enough to rank matches. */
    private static final int BYTE_WORTH = 4;

    private static final int NEW_OFFSET_COST = 3;
    private static final int WAIT_COST = 3;

    /** The shortest match at a recent offset; one at a new offset must be longer. */
    private static final int SHORTEST = 3;

    /** A match this long is taken at once. */
    private static final int GOOD_LENGTH = 128;

    private final MatchFinder finder;
    private final int lookAhead;
    private final RecentOffsets recent = new RecentOffsets(1, Tokens.RECENT);
    private byte[] block = new byte[0];
    private int end;

    private int bestStart;
    private int bestLength;
    private int bestOffset;
    private int bestGain;

    LazyParser(int lookAhead, List<GramTable.Shape> ladder) {
        this.lookAhead = lookAhead;
        this.finder = new MatchFinder(ladder);
    }

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        finder.start(block, length);
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        int limit = Math.min(to, end - MARGIN);
        int anchor = from;
        int at = Math.max(from, 1);
        recent.reset(0);
        while (at < limit) {
            bestLength = 0;
            bestGain = -WAIT_COST;
            consider(at, 0);
            if (bestLength == 0) {
                at += Matches.step((at - anchor) / 2, Words.getLong(block, at));
                continue;
            }
            while (++at < limit && at <= bestStart + lookAhead && bestLength < GOOD_LENGTH) {
                consider(at, WAIT_COST * (at - bestStart));
            }
            int start = Matches.extendBack(block, bestStart, bestOffset, anchor);
            anchor = bestStart + bestLength;
            sequences.add(start, anchor - start, bestOffset);
            recent.use(0, bestOffset, 0);
            at = anchor;
        }
        return Math.max(anchor, to);
    }

    private void consider(int at, int handicap) {
        int longest = SHORTEST;
        for (int rank = 0; rank < Tokens.RECENT; rank++) {
            int offset = recent.get(0, rank);
            int length = RecentOffsets.matchLength(block, at, offset, end);
            if (length >= SHORTEST) {
                offer(at, length, offset, BYTE_WORTH * length - rank, handicap);
                longest = Math.max(longest, length);
            }
        }
        int found = finder.find(at, longest);
        for (int index = 0; index < found; index++) {
            int length = finder.lengths[index];
            int offset = finder.offsets[index];
            offer(at, length, offset, BYTE_WORTH * length - Tokens.rawBitCount(offset) - NEW_OFFSET_COST, handicap);
        }
    }

    private void offer(int at, int length, int offset, int gain, int handicap) {
        if (gain > bestGain + (at == bestStart ? 0 : handicap)) {
            bestStart = at;
            bestLength = length;
            bestOffset = offset;
            bestGain = gain;
        }
    }
}
