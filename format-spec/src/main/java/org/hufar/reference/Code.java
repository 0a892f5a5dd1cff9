package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** codec.md sections 3 and 4: a canonical Huffman code. */
final class Code {
    private static final int LONGEST = 11;
    private static final int NO_CODE = 12;

    private final int[] ranks;

    /** Each key is a code behind a leading 1, which keeps codes of different lengths apart. */
    private final Map<Integer, Integer> symbols = new HashMap<>();

    /** Section 4, the code. */
    private Code(int[] ranks) {
        this.ranks = ranks;
        int code = 0;
        for (int length = 1; length <= LONGEST; length++) {
            code *= 2;
            for (int symbol = 0; symbol < 256; symbol++) {
                if (ranks[symbol] == length) {
                    symbols.put((1 << length) | code++, symbol);
                }
            }
        }
    }

    /** Section 3, code lengths. */
    static Code read(Bytes in, @Nullable Code current, Set<String> seen) {
        Bits bits = Bits.mostSignificantFirst(in);
        boolean fromCurrent = bits.bit() == 1;
        seen.add(fromCurrent ? "ranks from the current code" : "ranks from the symbol before");
        int[] ranks = new int[256];
        Arrays.fill(ranks, NO_CODE);
        int one = 1 << LONGEST;
        int sum = 0;
        for (int symbol = 0; sum < one; symbol++) {
            must(symbol < 256, "a code must be complete");
            int prediction;
            if (fromCurrent) {
                prediction = current == null ? NO_CODE : current.ranks[symbol];
            } else {
                prediction = symbol == 0 ? NO_CODE : ranks[symbol - 1];
            }
            int rank = rank(bits, prediction);
            must(rank >= 1 && rank <= NO_CODE, "a rank must be 1 to 12");
            ranks[symbol] = rank;
            sum += rank == NO_CODE ? 0 : one >> rank;
        }
        must(sum == one, "a code must not be over-subscribed");
        return new Code(ranks);
    }

    private static int rank(Bits bits, int prediction) {
        for (int step = 0; step <= 2; step++) {
            if (bits.bit() == 0) {
                return step > 0 && bits.bit() == 1 ? prediction - step : prediction + step;
            }
        }
        return bits.number(4);
    }

    /** The code is complete, so at most 11 bits find a symbol. */
    int symbol(Bits bits) {
        int key = 1;
        Integer symbol = null;
        while (symbol == null) {
            key = 2 * key + bits.bit();
            symbol = symbols.get(key);
        }
        return symbol;
    }
}
