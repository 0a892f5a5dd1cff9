package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bench.Rounds;

/** Times several jobs in turn, round after round, so that a slow spell of the machine falls on all of them. */
public final class JobTimer {
    /** Clears the way for a job, outside the timing. */
    public interface Preparation {
        /** Does so. */
        void run() throws IOException;
    }

    private record Entrant(String name, Preparation preparation, Job job, List<Double> seconds) {}

    private final List<Entrant> entrants = new ArrayList<>();

    /** Enters a job that needs no preparation. */
    public void add(String name, Job job) {
        add(name, () -> {}, job);
    }

    /** Enters a job. */
    public void add(String name, Preparation preparation, Job job) {
        entrants.add(new Entrant(name, preparation, job, new ArrayList<>()));
    }

    /** Runs the race and returns the median seconds by name. */
    public Results run(String title, int rounds) throws IOException {
        for (int round = 1; round <= rounds; round++) {
            for (Entrant entrant : Rounds.order(round - 1, entrants)) {
                entrant.preparation.run();
                double seconds = entrant.job.run();
                entrant.seconds.add(seconds);
                System.err.println(title + " " + round + "/" + rounds + ": " + entrant.name + " "
                        + Figures.seconds(seconds) + " s");
            }
        }
        Results medians = new Results();
        entrants.forEach(entrant -> medians.put(entrant.name, Rounds.median(entrant.seconds)));
        return medians;
    }
}
