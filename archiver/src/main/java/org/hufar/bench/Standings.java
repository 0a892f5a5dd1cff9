package org.hufar.bench;

import java.util.List;
import java.util.Optional;

/**
 * The outcome of a race.
 *
 * @param entries how many files, directories and links were packed
 * @param inputBytes the size of the files
 * @param complete whether no input was skipped, or changed while it was read
 * @param runs how many times each rival was timed
 * @param machine where the race was run
 * @param results one for each rival, in the order of the line-up
 */
public record Standings(
        long entries, long inputBytes, boolean complete, int runs, Machine machine, List<Result> results) {
    /** Returns the zip to hold a result against: one on one thread that ran the same way, in this process or its own. */
    public Optional<Result> zipFor(Result result) {
        String name = result.tool().kind() == Tool.Kind.PROCESS ? Programs.ZIP : Lineup.ZIP;
        return results.stream()
                .filter(zip -> zip.verified()
                        && zip.tool().name().equals(name)
                        && zip.tool().threads() == 1)
                .findFirst();
    }
}
