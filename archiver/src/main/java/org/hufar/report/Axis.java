package org.hufar.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The range of a chart in one direction, from its first tick to its last.
 *
 * @param title what is measured, with its unit
 * @param ticks at least two, ascending
 * @param logarithmic whether equal ratios take equal room
 */
public record Axis(String title, List<BigDecimal> ticks, boolean logarithmic) {
    private static final int MOST_STEPS = 8;

    /** Returns an axis with round ticks that covers the range. */
    public static Axis linear(String title, double low, double high) {
        double span = high > low ? high - low : 1;
        BigDecimal step = roundNumbersFrom(span / MOST_STEPS)
                .filter(candidate -> candidate.doubleValue() * MOST_STEPS >= span)
                .findFirst()
                .orElseThrow();
        long first = (long) Math.floor(low / step.doubleValue());
        long last = (long) Math.ceil((low + span) / step.doubleValue());
        List<BigDecimal> ticks = new ArrayList<>();
        for (long index = first; index <= last; index++) {
            ticks.add(step.multiply(BigDecimal.valueOf(index)));
        }
        return new Axis(title, ticks, false);
    }

    /** Returns an axis with ticks at 1, 2, 5, 10 and so on that covers a range of positive, finite values. */
    public static Axis logarithmic(String title, double low, double high) {
        List<BigDecimal> ticks = new ArrayList<>();
        Iterator<BigDecimal> candidates = roundNumbersFrom(low).iterator();
        while (ticks.size() < 2 || ticks.get(ticks.size() - 1).doubleValue() < high) {
            BigDecimal tick = candidates.next();
            if (tick.doubleValue() <= low) {
                ticks.clear();
            }
            ticks.add(tick);
        }
        return new Axis(title, ticks, true);
    }

    /** Returns 1, 2 and 5 times the powers of ten, starting at or below the value. */
    private static Stream<BigDecimal> roundNumbersFrom(double value) {
        int[] digits = {1, 2, 5};
        int power = (int) Math.floor(Math.log10(value));
        return Stream.iterate(0, index -> index + 1)
                .map(index -> BigDecimal.valueOf(digits[index % 3]).scaleByPowerOfTen(power + index / 3));
    }

    /** Returns where a value lies: 0 at the first tick, 1 at the last. */
    double fraction(double value) {
        double low = scaled(ticks.get(0).doubleValue());
        return (scaled(value) - low) / (scaled(ticks.get(ticks.size() - 1).doubleValue()) - low);
    }

    private double scaled(double value) {
        return logarithmic ? Math.log(value) : value;
    }
}
