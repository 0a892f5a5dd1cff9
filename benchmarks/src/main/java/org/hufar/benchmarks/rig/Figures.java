package org.hufar.benchmarks.rig;

import java.util.Locale;

/** Turns measurements into figures. */
public final class Figures {
    /** Stands for what was not measured. */
    public static final String ABSENT = "-";

    private Figures() {}

    /** Returns a value with so many decimals, the same in every locale. */
    public static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? ABSENT : String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** Returns a count with its thousands marked. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Returns seconds to the millisecond. */
    public static String seconds(double seconds) {
        return fixed(seconds, 3);
    }

    /** Returns bytes in millions. */
    public static String megabytes(Number bytes) {
        return fixed(bytes.doubleValue() / 1e6, 2);
    }
}
