package org.hufar.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one rival did. Figures exist only for one that is {@link #verified}.
 *
 * @param tool who ran
 * @param trips the timed round trips, in order
 * @param failure why a round trip did not give the originals back, or null if each did
 */
public record Result(
        Tool tool, List<RoundTrip> trips, @Nullable String failure) {
    /** Returns whether every round trip, warm-ups too, gave the originals back. */
    public boolean verified() {
        return failure == null;
    }

    /** Returns the archive's size. */
    public long bytes() {
        return Math.round(median(trip -> (double) trip.bytes()));
    }

    /** Returns the median time to create. */
    public double createSeconds() {
        return median(RoundTrip::createSeconds);
    }

    /** Returns the median time to extract. */
    public double extractSeconds() {
        return median(RoundTrip::extractSeconds);
    }

    private double median(ToDoubleFunction<RoundTrip> figure) {
        return Rounds.median(trips.stream().map(figure::applyAsDouble).toList());
    }
}
