package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;

/** Many trials. Each depends only on the seed and its number, so any one can be run again alone. */
final class Campaign {
    /** This shares no factor with the number of kinds, so every kind gets its turn. */
    static final int SALVAGE_EVERY = 4;

    static final int MOST_SHOWN = 20;

    private final List<Subject> subjects;
    private final long seed;
    private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
    private int violations;
    private int done;

    Campaign(List<Subject> subjects, long seed) {
        this.subjects = subjects;
        this.seed = seed;
    }

    /** Runs the numbered trials on all cores, prints what they found, and returns the number that broke a rule. */
    int run(String title, IntStream numbers, Scratch scratch) throws IOException {
        try {
            numbers.parallel().forEach(number -> count(title, number, trial(number, scratch)));
        } catch (UncheckedIOException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        Grid table = new Grid(title);
        counts.forEach((kind, row) -> row.forEach((column, count) -> table.put(kind, column, Figures.fixed(count, 0))));
        table.print();
        return violations;
    }

    private Trial trial(int number, Scratch scratch) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        Injury.Kind[] kinds = Injury.Kind.values();
        Subject subject = subjects.get(number / kinds.length % subjects.size());
        Injury injury = subject.injector().inflict(kinds[number % kinds.length], random);
        try {
            return new Trial(subject, injury).run(scratch.resolve("trial-" + number), number % SALVAGE_EVERY == 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private synchronized void count(String title, int number, Trial trial) {
        Map<String, Integer> row = counts.computeIfAbsent(trial.injury().kind().label, kind -> new LinkedHashMap<>());
        row.merge("faults", 1, Integer::sum);
        row.merge("hit no data block", trial.injury().sparesAllData() ? 1 : 0, Integer::sum);
        row.merge("cost files", trial.lostFiles() > 0 ? 1 : 0, Integer::sum);
        for (Rule rule : Rule.values()) {
            row.merge(rule.breach, trial.breaches().containsKey(rule) ? 1 : 0, Integer::sum);
        }
        if (!trial.breaches().isEmpty() && ++violations <= MOST_SHOWN) {
            System.err.println("VIOLATION in " + title + ", fault " + number + ", "
                    + trial.injury().description() + ": "
                    + String.join("; ", trial.breaches().values()));
        }
        if (++done % 500 == 0) {
            System.err.println(title + ": " + done + " faults, " + violations + " violations");
        }
    }
}
