package org.hufar.huffman;

import java.util.Arrays;

/** Finds the cheapest prefix code whose lengths stay within a limit. Reusable, but by one thread at a time. */
public final class CodeLengths {
    /** The longest code in an archive. Five such codes fit in one refill of a 64-bit word. */
    public static final int LIMIT = 11;

    /** The size of the alphabet. */
    public static final int SYMBOLS = 256;

    /** The longest code that can be built, which is DEFLATE's. */
    public static final int LONGEST = 15;

    private static final int SYMBOL_BITS = 9;
    private static final int MOST_SYMBOLS = 288;

    /** Ends a list of weights, being heavier than any. */
    private static final long BEYOND = Long.MAX_VALUE;

    /** The used symbols, lightest first, each as its count above its number. */
    private final long[] sorted = new long[MOST_SYMBOLS];

    private final int[] depths = new int[2 * MOST_SYMBOLS];
    private final int[] parents = new int[2 * MOST_SYMBOLS];
    private final int[][] leavesBefore = new int[LONGEST][MOST_SYMBOLS + 1];
    private final long[] leafWeights = new long[MOST_SYMBOLS + 1];
    private long[] weights = new long[2 * MOST_SYMBOLS];
    private long[] mergedWeights = new long[2 * MOST_SYMBOLS];

    /**
     * Fills {@code lengths} with an optimal code: 0 for a symbol that does not occur, 1 for a lone symbol.
     *
     * @param counts how often each of up to 288 symbols occurs, each below 2<sup>50</sup>
     * @param limit at most {@link #LONGEST}, and enough to give each used symbol a code
     */
    public void build(long[] counts, int limit, byte[] lengths) {
        int used = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            sorted[used] = counts[symbol] << SYMBOL_BITS | symbol;
            used += counts[symbol] > 0 ? 1 : 0;
        }
        Arrays.sort(sorted, 0, used);
        if (used < 2) {
            depths[0] = 1;
        } else if (huffmanDepths(used) > limit) {
            packageMerge(used, limit);
        }
        Arrays.fill(lengths, (byte) 0);
        for (int leaf = 0; leaf < used; leaf++) {
            lengths[(int) sorted[leaf] & ((1 << SYMBOL_BITS) - 1)] = (byte) depths[leaf];
        }
    }

    /** Builds the unlimited tree and returns its height. Merged nodes come out sorted, so two queues replace a heap. */
    private int huffmanDepths(int used) {
        for (int leaf = 0; leaf < used; leaf++) {
            weights[leaf] = sorted[leaf] >>> SYMBOL_BITS;
        }
        int root = 2 * used - 2;
        int leaf = 0;
        int inner = used;
        for (int node = used; node <= root; node++) {
            long weight = 0;
            for (int side = 0; side < 2; side++) {
                boolean takeLeaf = leaf < used && (inner == node || weights[leaf] <= weights[inner]);
                int child = takeLeaf ? leaf++ : inner++;
                parents[child] = node;
                weight += weights[child];
            }
            weights[node] = weight;
        }
        depths[root] = 0;
        for (int node = root - 1; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return depths[0];
    }

    /**
     * Larmore and Hirschberg's algorithm. Each row merges the leaves with pairs from the row below. The cheapest
     * {@code 2 * used - 2} items of the top row are the solution, and a leaf's depth is how many rows it is chosen in.
     */
    private void packageMerge(int used, int limit) {
        for (int leaf = 0; leaf < used; leaf++) {
            leafWeights[leaf] = sorted[leaf] >>> SYMBOL_BITS;
        }
        leafWeights[used] = BEYOND;
        int pairs = 0;
        for (int row = 0; row < limit; row++) {
            pairs = mergeRow((used + pairs) / 2, pairs, leavesBefore[row]);
        }
        Arrays.fill(depths, 0, used + 1, 0);
        int chosen = 2 * used - 2;
        for (int row = limit - 1; row >= 0; row--) {
            int leaves = leavesBefore[row][chosen / 2];
            depths[leaves]++;
            chosen = 2 * (chosen - leaves);
        }
        // So far depths[n] counts the rows that choose exactly n leaves; a leaf is in all that choose more.
        int rows = limit;
        for (int leaf = 0; leaf < used; leaf++) {
            rows -= depths[leaf];
            depths[leaf] = rows;
        }
    }

    /** Merges the leaves with the pairs, pairs up the result, and notes how many leaves lie before each new pair. */
    private int mergeRow(int newPairs, int pairs, int[] leavesBefore) {
        long[] below = weights;
        below[pairs] = BEYOND;
        int leaf = 0;
        for (int item = 0; item < 2 * newPairs; item += 2) {
            long weight = 0;
            for (int side = 0; side < 2; side++) {
                long difference = below[item + side - leaf] - leafWeights[leaf];
                long pairIsLighter = difference >> 63;
                weight += leafWeights[leaf] + (difference & pairIsLighter);
                leaf += 1 + (int) pairIsLighter;
            }
            mergedWeights[item / 2] = weight;
            leavesBefore[item / 2 + 1] = leaf;
        }
        weights = mergedWeights;
        mergedWeights = below;
        return newPairs;
    }
}
