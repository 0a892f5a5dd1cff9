package org.hufar.lz;

import static org.hufar.lz.ContextTokens.RECENT;

import java.util.List;

/**
 * The top levels: the cheapest path through a window, where a step is a literal or a match of any length and costs what its
 * symbols are expected to. Each position keeps two arrivals, the cheapest by a match and the cheapest by a literal, since
 * the dearer one may have the better recent offsets.
 */
final class OptimalParser implements Parser {
    private static final int WINDOW = 4096;

    /** The window may grow by this much while waiting for a position that no match crosses. */
    private static final int OVERRUN = 1024;

    /** How far before its first sighting a match may be started. */
    private static final int MOST_BACK = 16;

    /** The dearer arrival is followed only while it is this close. */
    private static final int RIVALRY = 16 * Prices.BIT;

    private static final int UNREACHED = Integer.MAX_VALUE / 2;

    private final MatchFinder finder;
    private final int goodLength;
    private final int plateau;
    private final PriceModel prices = new PriceModel();

    // Arrival 2n is that at position n of the window by a match, and 2n + 1 that by a literal. Each has its cost, the
    // arrival before it, and its match's offset.
    private final int[] costs;
    private final int[] origins;
    private final int[] offsets;

    // Once it is settled, also the literals since its last match, the next token's context, and its state in `recent`.
    private final int[] runs;
    private final int[] contexts;
    private final int[] states;

    /** A state for each position. State 0 follows what is emitted. */
    private final RecentOffsets recent;

    private final int[] path;
    private byte[] block = new byte[0];
    private int end;
    private int anchor;
    private int context;
    private int reach;
    private int lastExtended;
    private int goodOffset;
    private int goodOrigin;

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
        int positions = WINDOW + OVERRUN + goodLength + 2;
        costs = new int[2 * positions];
        origins = new int[2 * positions];
        offsets = new int[2 * positions];
        runs = new int[2 * positions];
        contexts = new int[2 * positions];
        states = new int[2 * positions];
        path = new int[positions];
        recent = new RecentOffsets(positions, RECENT);
    }

    @Override
    public void start(byte[] block, int length) {
        this.block = block;
        this.end = length;
        lastExtended = 0;
        anchor = 0;
        context = 0;
        recent.reset(0);
        finder.start(block, length);
        prices.reset();
    }

    @Override
    public int parse(int from, int to, Sequences sequences) {
        int limit = Math.min(to, end - MARGIN);
        int nextRefresh = from;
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
        costs[1] = UNREACHED;
        runs[0] = base - anchor;
        contexts[0] = context;
        reach = 0;
        int node = 0;
        for (; node < last && (node < WINDOW || node < reach); settle(++node)) {
            int good = step(base + node, node);
            if (good > 0) {
                emitPath(base, goodOrigin, sequences);
                int start = base + (goodOrigin >>> 1);
                emit(start, base + node + good - start, goodOffset, sequences);
                return anchor;
            }
        }
        emitPath(base, cheaper(node), sequences);
        return base + node;
    }

    private int cheaper(int node) {
        return costs[2 * node + 1] < costs[2 * node] ? 2 * node + 1 : 2 * node;
    }

    /** Offers every step from a position. If a match is good enough to take at once, returns its length instead. */
    private int step(int at, int node) {
        extendReach(node + 1);
        int best = cheaper(node);
        int rival = best ^ 1;
        boolean close = costs[rival] <= costs[best] + RIVALRY;
        relaxLiteral(at, best);
        if (close) {
            relaxLiteral(at, rival);
        }
        boolean onAPlateau = costs[2 * node + 2] <= costs[best] + plateau;
        int longest = close ? relaxRecent(at, rival, 1) : 0;
        if (longest < goodLength && !onAPlateau) {
            longest = relaxRecent(at, best, RECENT);
            if (longest < goodLength && at > 0) {
                return relaxFound(at, best, Math.max(longest, Tokens.MIN_MATCH));
            }
        }
        return longest < goodLength ? 0 : longest;
    }

    private void extendReach(int node) {
        for (; reach < node; reach++) {
            costs[2 * reach + 2] = UNREACHED;
            costs[2 * reach + 3] = UNREACHED;
        }
    }

    private void relaxLiteral(int at, int from) {
        int to = (from | 1) + 2;
        int cost = costs[from] + prices.literal(block, at, runs[from]);
        if (cost < costs[to]) {
            costs[to] = cost;
            origins[to] = from;
        }
    }

    /** Derives the rest of a position's arrivals, once no cheaper ones can come. */
    private void settle(int node) {
        int byMatch = 2 * node;
        int byLiteral = byMatch + 1;
        runs[byLiteral] = runs[origins[byLiteral]] + 1;
        contexts[byLiteral] = contexts[origins[byLiteral]];
        states[byLiteral] = states[origins[byLiteral]];
        if (costs[byMatch] <= costs[byLiteral] + RIVALRY) {
            int from = origins[byMatch];
            runs[byMatch] = 0;
            contexts[byMatch] = PriceModel.contextAfter(
                    runs[from], node - (from >>> 1), recent.rank(states[from], offsets[byMatch]));
            states[byMatch] = node;
            recent.use(states[from], offsets[byMatch], node);
        }
    }

    /** Offers the matches at so many recent offsets, and returns the longest length. */
    private int relaxRecent(int at, int from, int ranks) {
        int longest = Tokens.MIN_MATCH - 1;
        for (int rank = 0; rank < ranks && longest < goodLength; rank++) {
            int offset = recent.get(states[from], rank);
            int length = RecentOffsets.matchLength(block, at, offset, end);
            if (length >= goodLength) {
                goodOffset = offset;
                goodOrigin = from;
            } else if (length > longest) {
                relax(from, longest + 1, length, offset, rank - 1, 0);
            }
            longest = Math.max(longest, length);
        }
        return longest;
    }

    /** Offers the matches that the tables know, and returns as {@link #step} does. */
    private int relaxFound(int at, int from, int toBeat) {
        int found = finder.find(at, toBeat);
        if (found == 0) {
            return 0;
        }
        // The tables forget some positions and the search skips others, so a match is often first seen in its middle.
        int length = finder.lengths[found - 1];
        int offset = finder.offsets[found - 1];
        int node = from >>> 1;
        if (length >= goodLength) {
            goodOffset = offset;
            goodOrigin = cheaper(node - (at - Matches.extendBack(block, at, offset, at - node)));
            return length;
        }
        int longest = toBeat;
        for (int index = 0; index < found; index++) {
            relaxNew(from, longest + 1, finder.lengths[index], finder.offsets[index]);
            longest = finder.lengths[index];
        }
        int back =
                offset == lastExtended ? 0 : at - Matches.extendBack(block, at, offset, at - Math.min(node, MOST_BACK));
        if (back > 0) {
            relaxNew(cheaper(node - back), back + Math.max(1, length - 3), back + length, offset);
        }
        lastExtended = offset;
        return 0;
    }

    private void relaxNew(int from, int shortest, int longest, int offset) {
        relax(from, shortest, longest, offset, ContextTokens.offsetSymbol(offset), prices.openBits(offset));
    }

    private void relax(int from, int shortest, int longest, int offset, int offsetSymbol, int openBits) {
        int node = from >>> 1;
        extendReach(node + longest);
        int run = runs[from];
        int context = contexts[from];
        int base = costs[from] + openBits - prices.expected(run) + prices.expected(0);
        for (int length = shortest; length <= longest; length++) {
            int cost = base + prices.match(context, run, length, offsetSymbol);
            int to = 2 * (node + length);
            if (cost < costs[to]) {
                costs[to] = cost;
                origins[to] = from;
                offsets[to] = offset;
            }
        }
    }

    private void emitPath(int base, int last, Sequences sequences) {
        int steps = 0;
        for (int arrival = last; arrival > 0; arrival = origins[arrival]) {
            path[steps++] = arrival;
        }
        while (steps > 0) {
            int arrival = path[--steps];
            int start = base + (origins[arrival] >>> 1);
            if ((arrival & 1) != 0) {
                prices.learnLiteral(block, start, start - anchor);
            } else {
                emit(start, base + (arrival >>> 1) - start, offsets[arrival], sequences);
            }
        }
    }

    /** Adds a match and learns from it. */
    private void emit(int start, int length, int offset, Sequences sequences) {
        int rank = recent.rank(0, offset);
        prices.learnMatch(context, start - anchor, length, offset, rank);
        context = PriceModel.contextAfter(start - anchor, length, rank);
        recent.use(0, offset, 0);
        sequences.add(start, length, offset);
        anchor = start + length;
    }
}
