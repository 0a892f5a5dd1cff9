package org.hufar.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.huffman.CodeLengths;

/**
 * Counts symbols in stretches of equal length. When there are too many stretches, neighbours are joined, so data of
 * any size, known or not, takes the same memory.
 */
final class SymbolCounter {
    private static final int MOST_STRETCHES = 128;
    private static final int SHORTEST_STRETCH = 256;

    private final List<long[]> finished = new ArrayList<>();
    private long[] current = new long[CodeLengths.SYMBOLS];
    private long stretchLength = SHORTEST_STRETCH;
    private long filled;

    void add(int symbol) {
        current[symbol]++;
        if (++filled == stretchLength) {
            finishStretch();
        }
    }

    private void finishStretch() {
        finished.add(current);
        current = new long[CodeLengths.SYMBOLS];
        filled = 0;
        if (finished.size() == MOST_STRETCHES) {
            for (int index = 0; index < finished.size(); index++) {
                finished.set(index, sum(finished.get(index), finished.remove(index + 1)));
            }
            stretchLength *= 2;
        }
    }

    long[] totals() {
        return finished.stream().reduce(current, SymbolCounter::sum);
    }

    /** The remainder joins the last stretch: on its own it would be too short to show its entropy. */
    List<EntropyRange> stretches() {
        List<EntropyRange> stretches = new ArrayList<>();
        for (int index = 0; index < finished.size() - 1; index++) {
            long start = index * stretchLength;
            stretches.add(new EntropyRange(start, start + stretchLength, entropy(finished.get(index))));
        }
        long[] last = finished.isEmpty() ? current : sum(finished.get(finished.size() - 1), current);
        long end = finished.size() * stretchLength + filled;
        if (end > 0) {
            stretches.add(new EntropyRange(stretches.size() * stretchLength, end, entropy(last)));
        }
        return stretches;
    }

    /** Returns Shannon's entropy in bits a symbol. */
    static double entropy(long[] counts) {
        double total = (double) Arrays.stream(counts).sum();
        return Arrays.stream(counts)
                .filter(count -> count > 0)
                .mapToDouble(count -> count / total * (Math.log(total / count) / Math.log(2)))
                .sum();
    }

    private static long[] sum(long[] first, long[] second) {
        long[] sum = new long[first.length];
        Arrays.setAll(sum, symbol -> first[symbol] + second[symbol]);
        return sum;
    }
}
