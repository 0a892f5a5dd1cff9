package org.hufar.benchmarks.rig;

import java.math.BigDecimal;

/** What a figure should reach. */
public record Target(Kind kind, double bound) {
    /** For a figure that is only reported. */
    public static final Target NONE = new Target(Kind.ANY, 0);

    /** The side of the bound that is wanted. */
    public enum Kind {
        ANY,
        AT_LEAST,
        AT_MOST,
        UNDER
    }

    /** Returns a floor. */
    public static Target atLeast(double bound) {
        return new Target(Kind.AT_LEAST, bound);
    }

    /** Returns a ceiling that may be reached. */
    public static Target atMost(double bound) {
        return new Target(Kind.AT_MOST, bound);
    }

    /** Returns a ceiling that must not be reached. */
    public static Target under(double bound) {
        return new Target(Kind.UNDER, bound);
    }

    /** Returns whether the value, unrounded, is good enough. */
    public boolean isMetBy(double value) {
        return switch (kind) {
            case ANY -> true;
            case AT_LEAST -> value >= bound;
            case AT_MOST -> value <= bound;
            case UNDER -> value < bound;
        };
    }

    /** Returns a table cell with the value beside the target, marked when it falls short. */
    public String judge(double value, int decimals) {
        String figure = Figures.fixed(value, decimals);
        if (kind == Kind.ANY || Double.isNaN(value)) {
            return figure;
        }
        String sign = kind == Kind.AT_LEAST ? "≥" : kind == Kind.AT_MOST ? "≤" : "<";
        String wanted =
                sign + " " + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
        return isMetBy(value) ? figure + " (" + wanted + ")" : "**" + figure + " (" + wanted + ", missed)**";
    }
}
