package org.hufar.lz;

import java.util.Arrays;

/** What each symbol of one stream is likely to cost, learnt from the symbols chosen so far. */
final class Prices {
    /** Prices are in units of 1/16 bit. */
    static final int BIT = 16;

    /** Huffman codes are from 1 to 11 bits long, however common or rare the symbol. */
    private static final int DEAREST = 12 * BIT;

    /** Counts are halved above this total, so that the prices follow the data. */
    private static final int MEMORY = 4096;

    private static final int[] LOG_FRACTIONS = new int[64];

    static {
        for (int index = 0; index < LOG_FRACTIONS.length; index++) {
            double mantissa = 1 + (double) index / LOG_FRACTIONS.length;
            LOG_FRACTIONS[index] = (int) Math.round(BIT * StrictMath.log(mantissa) / StrictMath.log(2));
        }
    }

    private final int[] counts = new int[256];
    private final int[] prices = new int[256];

    /** Forgets everything; the first {@code symbols} are then equally likely. */
    void reset(int symbols) {
        Arrays.fill(counts, 0);
        Arrays.fill(counts, 0, symbols, 1);
    }

    void count(int symbol) {
        counts[symbol]++;
    }

    int of(int symbol) {
        return prices[symbol];
    }

    /** Brings the prices up to date with the counts. */
    void refresh() {
        int total = 0;
        for (int count : counts) {
            total += count;
        }
        int whole = log2(total);
        for (int symbol = 0; symbol < counts.length; symbol++) {
            prices[symbol] = bounded(whole - log2(Math.max(1, counts[symbol])));
            if (total > MEMORY) {
                counts[symbol] -= counts[symbol] >>> 1;
            }
        }
    }

    static int bounded(int price) {
        return Math.max(BIT, Math.min(DEAREST, price));
    }

    static int log2(int value) {
        int zeros = Integer.numberOfLeadingZeros(value);
        return BIT * (Integer.SIZE - 1 - zeros) + LOG_FRACTIONS[(value << zeros << 1) >>> 26];
    }
}
