package org.hufar.context;

import org.hufar.huffman.CodeLengths;

/** Estimates of what Huffman codes take, from counts of symbols. They are the same on every machine. */
final class Costs {
    /** Prices are in units of 1/16 bit. */
    static final int BIT = 16;

    /** The bits of a stream beside its symbols: for its sizes and padding, for each length sent, and more for each used one. */
    private static final double PER_STREAM = 100;

    private static final double PER_LENGTH = 1;
    private static final double PER_USED = 2;

    /** Nominally a symbol without a code cannot be sent, but the code will be built again. */
    private static final int UNSEEN = (CodeLengths.LIMIT + 3) * BIT;

    private static final double LOG2_E = 1 / StrictMath.log(2);
    private static final double[] LOGS = new double[1 << 13];
    private static final int[] NONE = new int[ContextMap.VALUES];

    static {
        for (int value = 1; value < LOGS.length; value++) {
            LOGS[value] = StrictMath.log(value) * LOG2_E;
        }
    }

    private Costs() {}

    private static double log2(int value) {
        if (value < LOGS.length) {
            return LOGS[value];
        }
        // Between two entries the logarithm is all but straight.
        int shift = Integer.numberOfLeadingZeros(LOGS.length - 1) - Integer.numberOfLeadingZeros(value);
        return shift + LOGS[value >>> shift] + LOG2_E * (value & ((1 << shift) - 1)) / value;
    }

    /** Returns the bits of a stream with a code of its own. */
    static double of(int[] counts) {
        return ofBoth(counts, NONE);
    }

    /** Returns the same for the symbols of two. No code is shorter than a bit, and the longest take more room than they earn. */
    static double ofBoth(int[] first, int[] second) {
        int total = 0;
        int most = 0;
        for (int symbol = 0; symbol < ContextMap.VALUES; symbol++) {
            total += first[symbol] + second[symbol];
            most = Math.max(most, first[symbol] + second[symbol]);
        }
        if (most == total) {
            return total == 0 ? 0 : PER_STREAM / 3;
        }
        double whole = log2(total);
        double rare = (double) total / (1 << CodeLengths.LIMIT);
        double bits = PER_STREAM;
        int last = 0;
        for (int symbol = 0; symbol < ContextMap.VALUES; symbol++) {
            int count = first[symbol] + second[symbol];
            if (count > 0) {
                bits += PER_USED
                        + (count < rare
                                ? count * CodeLengths.LIMIT + (rare - count) * LOG2_E
                                : count * (whole - log2(count)));
                last = symbol;
            }
        }
        int rest = total - most;
        double waste = most > rest ? total - most * (whole - log2(most)) - rest * (whole - log2(rest)) : 0;
        return bits + waste + last * PER_LENGTH;
    }

    /** Puts the price of each symbol under a code for these counts into a column of a table with a row for each symbol. */
    static void price(int[] counts, int[] table, int column, int columns) {
        int total = 0;
        int most = 0;
        for (int count : counts) {
            total += count;
            most = Math.max(most, count);
        }
        double whole = 2 * most > total ? 1 + log2(total - most) : log2(total);
        for (int symbol = 0; symbol < counts.length; symbol++) {
            double bits = counts[symbol] == total
                    ? 0
                    : Math.max(1, Math.min(CodeLengths.LIMIT, whole - log2(counts[symbol])));
            table[symbol * columns + column] = counts[symbol] == 0 ? UNSEEN : (int) (BIT * bits + 0.5);
        }
    }

    /** Returns about how many bits these symbols would save with a code that suits them, though it be shared. */
    static double gain(int[] counts, int[] prices) {
        int total = 0;
        double bits = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            int count = counts[symbol];
            total += count;
            bits += count == 0 ? 0 : count * ((double) prices[symbol] / BIT + log2(count)) - PER_USED;
        }
        return Math.max(0, bits - total * log2(total) - PER_STREAM / 4);
    }
}
