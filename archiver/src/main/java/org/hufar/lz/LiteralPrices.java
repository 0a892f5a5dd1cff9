package org.hufar.lz;

import java.util.Arrays;

/** What a literal is likely to cost in a context. A context that has seen little leans on the counts of all. */
final class LiteralPrices {
    /** How many observations the counts of all are worth. */
    private static final int PRIOR = 64;

    /** Counts are halved at these totals, so that the prices follow the data. */
    private static final int MEMORY = 2048;

    private static final int MEMORY_OF_ALL = 4096;

    private final char[] counts;
    private final int[] totals;
    private final int all;

    LiteralPrices(int contexts) {
        all = contexts;
        counts = new char[(contexts + 1) << 8];
        totals = new int[contexts + 1];
    }

    void reset() {
        Arrays.fill(counts, (char) 0);
        Arrays.fill(totals, 0);
    }

    int of(int context, int literal) {
        int scale = totals[all] + 256;
        int share = counts[context << 8 | literal] * scale + PRIOR * (counts[all << 8 | literal] + 1);
        return Prices.bounded(Prices.log2((totals[context] + PRIOR) * scale) - Prices.log2(share));
    }

    void count(int context, int literal) {
        count(context, literal, MEMORY);
        count(all, literal, MEMORY_OF_ALL);
    }

    private void count(int context, int literal, int memory) {
        counts[context << 8 | literal]++;
        if (++totals[context] == memory) {
            for (int at = context << 8; at < (context + 1) << 8; at++) {
                int dropped = counts[at] >>> 1;
                counts[at] = (char) (counts[at] - dropped);
                totals[context] -= dropped;
            }
        }
    }
}
