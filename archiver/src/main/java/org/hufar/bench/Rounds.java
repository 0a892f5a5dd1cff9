package org.hufar.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** How timed runs are ordered and summed up, so that a change in the machine's load falls on all who take part. */
public final class Rounds {
    private Rounds() {}

    /** Returns the order of a round, counted from 0. Every other one goes backwards, so that nobody always follows the same. */
    public static <T> List<T> order(int round, List<T> entrants) {
        List<T> order = new ArrayList<>(entrants);
        if (round % 2 == 1) {
            Collections.reverse(order);
        }
        return order;
    }

    /** Returns the middle value, or the mean of the two in the middle. */
    public static double median(Collection<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
