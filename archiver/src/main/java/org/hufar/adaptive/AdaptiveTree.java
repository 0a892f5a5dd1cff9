package org.hufar.adaptive;

import java.util.Arrays;

/**
 * The tree that an encoder and its decoder both keep. Reusable, but by one thread at a time.
 *
 * <p>Nodes sit in numbered places, lightest first, with the root in the highest. Places {@code 2k} and {@code 2k + 1}
 * are siblings, so a place's lowest bit is the bit that leads to it. The lowest place in use holds the NYT ("not yet
 * transmitted") leaf. A node that moves takes its subtree along, because its children stay where they are.
 */
public final class AdaptiveTree {
    /** The size of the alphabet. */
    public static final int SYMBOLS = 256;

    /** The symbol of the NYT leaf. */
    public static final int NYT = SYMBOLS;

    /** The place of the root. */
    public static final int ROOT = 2 * SYMBOLS;

    private static final int NOWHERE = -1;

    /** What one occurrence adds to a rank. */
    private static final int ONE = 2;

    private final Update update;

    /**
     * By place: twice the weight, plus 1 for an inner node under Vitter's update. Ranks never fall from one place to
     * the next, which is the whole invariant of either update. The place above the root is a sentinel.
     */
    private final long[] ranks = new long[ROOT + 2];

    /** By place: the place of an inner node's 0 child, or the complement of a leaf's symbol. */
    private final int[] nodes = new int[ROOT + 1];

    /** By place: the place of the parent. */
    private final int[] parents = new int[ROOT + 1];

    /** By symbol: the place of its leaf. */
    private final int[] leaves = new int[SYMBOLS + 1];

    /** Makes a tree that is a lone NYT leaf. */
    public AdaptiveTree(Update update) {
        this.update = update;
        reset();
    }

    /** Forgets every symbol. */
    void reset() {
        Arrays.fill(leaves, NOWHERE);
        put(ROOT, ~NYT, 0);
        ranks[ROOT + 1] = Long.MAX_VALUE;
    }

    /** Returns whether the symbol has a leaf of its own. */
    public boolean knows(int symbol) {
        return leaves[symbol] != NOWHERE;
    }

    /**
     * Returns the path to the symbol's leaf, or to the NYT leaf if it has none, and then counts the symbol. The result
     * is a marker bit 1 followed by the path, whose last step is the lowest bit.
     */
    public long send(int symbol) {
        if (!knows(symbol)) {
            long path = pathTo(leaves[NYT]);
            add(symbol);
            return path;
        }
        // Nearly always nothing moves, and one climb both spells the path and counts.
        long path = 0;
        int depth = 0;
        int place = leaves[symbol];
        for (; place != ROOT && hasRoom(place); place = parents[place]) {
            ranks[place] += ONE;
            path |= (long) (place & 1) << depth++;
        }
        path |= pathTo(place) << depth;
        countFrom(place);
        return path;
    }

    private long pathTo(int target) {
        long path = 0;
        int depth = 0;
        for (int place = target; place != ROOT; place = parents[place]) {
            path |= (long) (place & 1) << depth++;
        }
        return path | 1L << depth;
    }

    /** Gives a new symbol a leaf beside the NYT leaf, and counts it. */
    void add(int symbol) {
        int split = leaves[NYT];
        put(split - 2, ~NYT, 0);
        put(split - 1, ~symbol, ONE);
        put(split, split - 2, update == Update.VITTER ? 1 : 0);
        countFrom(split);
    }

    /** Adds 1 to the weight of a node and of everything above it, moving nodes so that the ranks stay in order. */
    void countFrom(int start) {
        int place = start;
        while (place != ROOT) {
            if (hasRoom(place)) {
                ranks[place] += ONE;
                place = parents[place];
            } else {
                place = update == Update.VITTER ? slideAndCount(place) : swapAndCount(place);
            }
        }
        ranks[ROOT] += ONE;
    }

    private boolean hasRoom(int place) {
        return ranks[place] + ONE <= ranks[place + 1];
    }

    /** One step of FGK. Returns the place to count next. */
    private int swapAndCount(int place) {
        int leader = lastOf(ranks[place], place);
        int target = leader == parents[place] ? place : leader;
        swap(place, target);
        ranks[target] += ONE;
        return parents[target];
    }

    /** One step of Vitter's update. Returns the place to count next. */
    private int slideAndCount(int place) {
        if (nodes[place] >= 0) {
            slide(place);
            return parents[place];
        }
        int leader = lastOf(ranks[place], place);
        swap(place, leader);
        if (leader == leaves[NYT] + 1) {
            // The only inner node of this weight is the leaf's own parent, which is counted next and so needs no
            // passing. Vitter counts this leaf last; nothing in between looks at it.
            ranks[leader] += ONE;
            return parents[leader];
        }
        return parents[slide(leader)];
    }

    /** Counts the last node of a rank, moving it past the nodes of the next rank. Returns its new place. */
    private int slide(int place) {
        int node = nodes[place];
        long rank = ranks[place];
        int target = place;
        for (; ranks[target + 1] == rank + 1; target++) {
            put(target, nodes[target + 1], rank + 1);
        }
        put(target, node, rank + ONE);
        return target;
    }

    private int lastOf(long rank, int from) {
        int place = from;
        while (ranks[place + 1] == rank) {
            place++;
        }
        return place;
    }

    /** Exchanges two nodes of the same rank. */
    private void swap(int first, int second) {
        int node = nodes[first];
        put(first, nodes[second], ranks[first]);
        put(second, node, ranks[first]);
    }

    private void put(int place, int node, long rank) {
        nodes[place] = node;
        ranks[place] = rank;
        if (node < 0) {
            leaves[~node] = place;
        } else {
            parents[node] = place;
            parents[node + 1] = place;
        }
    }

    /** Returns the place of an inner node's 0 child, or the complement of a leaf's symbol. */
    public int node(int place) {
        return nodes[place];
    }

    /** Returns how many symbols were counted below a place. */
    public long weight(int place) {
        return ranks[place] / ONE;
    }

    int placeOf(int symbol) {
        return leaves[symbol];
    }
}
