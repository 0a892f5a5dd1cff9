package org.hufar.benchmarks.rig;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measured values by name. What was not measured is NaN, and so is every ratio made from it. */
public final class Results {
    private final Map<String, Double> values = new LinkedHashMap<>();

    /** Records a value. */
    public void put(String name, Number value) {
        values.put(name, value.doubleValue());
    }

    /** Returns a value, or NaN. */
    public double get(String name) {
        return values.getOrDefault(name, Double.NaN);
    }

    /** Returns one value divided by another. */
    public double ratio(String dividend, String divisor) {
        return get(dividend) / get(divisor);
    }

    /** Returns the names in the order they were recorded. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }
}
