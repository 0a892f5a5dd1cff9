package org.hufar.lz;

import java.util.List;

/**
 * The top levels: the cheapest path through a window, where a step is a literal or a match of any length and costs
 * what its symbols are expected to. Each position keeps only its cheapest arrival, with that path's recent offsets.
 */
final class OptimalParser implements Parser {
    private static final int WINDOW = 4096;

    /** The window may grow by this much while waiting for a position that no match crosses. */
    private static final int OVERRUN = 1024;

    /** How far before its first sighting a match may be started. */
    private static final int MOST_BACK = 16;

    private final MatchFinder finder;
    private final int goodLength;
    private final int plateau;
    private final PriceModel prices = new PriceModel();

    // For each position in the window: the cheapest arrival's cost, its last step (length 0 for a literal), and the
    // literals since its last match.
    private final int[] costs;
    private final int[] stepLengths;
    private final int[] stepOffsets;
    private final int[] runs;
    private final RecentOffsets recent;
    private final int[] path;

    private byte[] block = new byte[0];
    private int end;
    private int anchor;
    private int reach;
    private int lastExtended;
    private int goodOffset;

    /**
     * Makes a parser.
     *
     * @param goodLength a match this long is taken at once, which bounds the work at each position
     * @param plateau a position is not searched if the next can be reached for at most this much more
     */
    OptimalParser(int goodLength, int plateau, List<GramTable.Shape> ladder) {
        this.finder = new MatchFinder(ladder);
        this.plateau = plateau;
        this.goodLength = goodLength;
        int positions = WINDOW + OVERRUN + goodLength + 1;
        costs = new int[positions];
        stepLengths = new int[positions];
        stepOffsets = new int[positions];
        runs = new int[positions];
        path = new int[positions];
        recent = new RecentOffsets(positions);
    }

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        lastExtended = 0;
        finder.start(block, length);
        prices.reset();
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        int limit = Math.min(to, end - MARGIN);
        int nextRefresh = from;
        anchor = from;
        recent.reset(0);
        for (int at = from; at < limit; ) {
            if (at >= nextRefresh) {
                prices.refresh();
                nextRefresh = at + WINDOW;
            }
            at = parseWindow(at, limit - at, sequences);
        }
        return Math.max(anchor, to);
    }

    /** Emits the cheapest path from {@code base} and returns where it ends. */
    private int parseWindow(int base, int available, Sequences sequences) {
        int last = Math.min(available, WINDOW + OVERRUN);
        costs[0] = 0;
        runs[0] = base - anchor;
        reach = 0;
        int node = 0;
        int good = 0;
        while (node < last && (node < WINDOW || node < reach)) {
            good = base + node == 0 || isOnAPlateau(node) ? 0 : relaxMatches(base + node, node);
            if (good > 0) {
                break;
            }
            relaxLiteral(block[base + node] & 0xFF, node);
            settle(++node);
        }
        emitPath(base, node, sequences);
        if (good > 0) {
            emit(base + node, good, goodOffset, sequences);
        }
        return base + node + good;
    }

    /** Returns whether the next position is about as cheap to reach as this one, so that a match may as well start there. */
    private boolean isOnAPlateau(int node) {
        return node < reach && costs[node + 1] <= costs[node] + plateau;
    }

    private void extendReach(int node) {
        while (reach < node) {
            costs[++reach] = Integer.MAX_VALUE;
        }
    }

    private void relaxLiteral(int literal, int node) {
        extendReach(node + 1);
        int cost = costs[node] + prices.literal(literal, runs[node]);
        if (cost <= costs[node + 1]) {
            costs[node + 1] = cost;
            stepLengths[node + 1] = 0;
        }
    }

    /** Derives the rest of a position's state, once no cheaper arrival can come. */
    private void settle(int node) {
        if (stepLengths[node] == 0) {
            runs[node] = runs[node - 1] + 1;
            recent.copy(node - 1, node);
        } else {
            runs[node] = 0;
            recent.use(node - stepLengths[node], stepOffsets[node], node);
        }
    }

    /** Offers every match at a position. If one is good enough to take at once, returns its length instead. */
    private int relaxMatches(int at, int node) {
        int longest = Tokens.MIN_MATCH - 1;
        for (int rank = 0; rank < Tokens.RECENT; rank++) {
            int offset = recent.get(node, rank);
            int length = RecentOffsets.matchLength(block, at, offset, end);
            if (length >= goodLength) {
                goodOffset = offset;
                return length;
            }
            if (length > longest) {
                relax(node, longest + 1, length, offset, prices.recentOffset(rank));
                longest = length;
            }
        }
        longest = Math.max(longest, Tokens.MIN_MATCH);
        int found = finder.find(at, longest);
        if (found > 0 && finder.lengths[found - 1] >= goodLength) {
            goodOffset = finder.offsets[found - 1];
            return finder.lengths[found - 1];
        }
        for (int index = 0; index < found; index++) {
            int price = prices.newOffset(finder.offsets[index]);
            relax(node, longest + 1, finder.lengths[index], finder.offsets[index], price);
            longest = finder.lengths[index];
        }
        if (found > 0) {
            relaxFromRealStart(at, node, longest, finder.offsets[found - 1]);
        }
        return 0;
    }

    private void relax(int node, int shortest, int longest, int offset, int offsetPrice) {
        extendReach(node + longest);
        int base = costs[node] + offsetPrice;
        int run = runs[node];
        for (int length = shortest; length <= longest; length++) {
            int cost = base + prices.match(run, length, offsetPrice != 0);
            if (cost < costs[node + length]) {
                costs[node + length] = cost;
                stepLengths[node + length] = length;
                stepOffsets[node + length] = offset;
            }
        }
    }

    /** The tables forget some positions and the search skips others, so a match is often first seen in its middle. */
    private void relaxFromRealStart(int at, int node, int length, int offset) {
        int back =
                offset == lastExtended ? 0 : at - Matches.extendBack(block, at, offset, at - Math.min(node, MOST_BACK));
        if (back > 0) {
            relax(node - back, back + Math.max(1, length - 3), back + length, offset, prices.newOffset(offset));
        }
        lastExtended = offset;
    }

    private void emitPath(int base, int last, Sequences sequences) {
        int steps = 0;
        for (int node = last; node > 0; node -= Math.max(1, stepLengths[node])) {
            path[steps++] = node;
        }
        while (steps > 0) {
            int node = path[--steps];
            if (stepLengths[node] == 0) {
                prices.learnLiteral(block[base + node - 1] & 0xFF);
            } else {
                emit(base + node - stepLengths[node], stepLengths[node], stepOffsets[node], sequences);
            }
        }
    }

    /** Adds a match and learns from it. State 0 of the recent offsets follows what is emitted. */
    private void emit(int start, int length, int offset, Sequences sequences) {
        prices.learnMatch(start - anchor, length, recent.symbol(0, offset));
        recent.use(0, offset, 0);
        sequences.add(start, length, offset);
        anchor = start + length;
    }
}
