package org.hufar.huffman;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeLengthsTest {
    private static long cost(long[] counts, int limit) {
        byte[] lengths = new byte[counts.length];
        new CodeLengths().build(counts, limit, lengths);
        long cost = 0;
        long space = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            assertThat((int) lengths[symbol]).isBetween(counts[symbol] == 0 ? 0 : 1, counts[symbol] == 0 ? 0 : limit);
            cost += counts[symbol] * lengths[symbol];
            space += lengths[symbol] == 0 ? 0 : 1L << (limit - lengths[symbol]);
        }
        assertThat(space).as("the code is complete").isEqualTo(1L << limit);
        return cost;
    }

    @ParameterizedTest
    @CsvSource({
        "5 9 12 13 16 45, 224",
        "1 2 4 1, 14",
        "20 30 12 38, 194",
        "52 31 17, 148",
        "52 10 25 13, 171",
        "47 10 25 18, 181",
        "32 20 26 22, 200",
        "5 2 1 3, 20"
    })
    void textbookWeightsCostWhatTheTextbookSays(String weights, long bits) {
        assertThat(cost(Stream.of(weights.split(" ")).mapToLong(Long::parseLong).toArray(), CodeLengths.LIMIT))
                .isEqualTo(bits);
    }

    @ParameterizedTest
    @CsvSource({"KAKAKABAB, 14", "BAHBAHBACHA, 22"})
    void textbookTextsCostWhatTheTextbookSays(String text, long bits) {
        assertThat(cost(new Histogram().count(text.getBytes(UTF_8), 0, text.length()), CodeLengths.LIMIT))
                .isEqualTo(bits);
    }

    @Property(seed = "1", tries = 400)
    void limitedCodesAreAsCheapAsBruteForceFinds(
            @ForAll @Size(min = 2, max = 8) List<@IntRange(max = 14) Integer> magnitudes,
            @ForAll @IntRange(min = 3, max = 5) int limit,
            @ForAll long seed) {
        Random random = new Random(seed);
        long[] counts = magnitudes.stream()
                .mapToLong(bits -> 1 + random.nextInt(1 << bits))
                .toArray();
        assertThat(cost(counts, limit)).isEqualTo(cheapest(counts, 0, 1 << limit, limit));
    }

    private static long cheapest(long[] counts, int symbol, int space, int limit) {
        if (symbol == counts.length) {
            return 0;
        }
        long best = Long.MAX_VALUE / 2;
        for (int length = 1; length <= limit; length++) {
            int rest = space - (1 << (limit - length));
            if (rest >= counts.length - symbol - 1) {
                best = Math.min(best, counts[symbol] * length + cheapest(counts, symbol + 1, rest, limit));
            }
        }
        return best;
    }

    @Test
    void fibonacciWeightsStayWithinTheLimit() {
        long[] counts = new long[60];
        Arrays.fill(counts, 1);
        for (int symbol = 2; symbol < counts.length; symbol++) {
            counts[symbol] = counts[symbol - 1] + counts[symbol - 2];
        }
        assertThat(cost(counts, CodeLengths.LIMIT))
                .isLessThan(3 * Arrays.stream(counts).sum());
    }

    @Test
    void canonicalCodesAreThoseOfTheDeflateSpecificationsExample() {
        int[] codes = new int[8];
        CanonicalCode.assign(new byte[] {3, 3, 3, 3, 3, 2, 4, 4}, codes);
        assertThat(codes).containsExactly(0b010, 0b011, 0b100, 0b101, 0b110, 0b00, 0b1110, 0b1111);
    }
}
