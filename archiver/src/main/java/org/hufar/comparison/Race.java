package org.hufar.comparison;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hufar.fs.PathBytes;
import org.hufar.model.Execution;
import org.hufar.transfer.Run;

/**
 * A race, in which the rivals take turns so that a change in the machine's load falls on all of them.
 *
 * @param rivals who runs
 * @param runs how many times each is timed after its warm-up, at least once
 * @param scratchParent where a private directory is made for the race, and removed again
 */
public record Race(List<Rival> rivals, int runs, Path scratchParent) {
    /** Hears what the race is about to do. */
    public interface Commentary {
        /** A stage begins: the copy, the warm-up or a run. */
        default void stage(String stage) {}

        /** A rival's turn in that stage begins. */
        default void turn(String stage, Rival rival) {}
    }

    /**
     * Runs the race on inputs that it only reads, and only once.
     *
     * @param directory what relative inputs are relative to
     * @param execution what cancels the race, and who hears of the inputs; each rival has its own number of threads
     */
    public Standings run(List<Path> inputs, Path directory, Execution execution, Commentary commentary)
            throws IOException {
        try (Scratch scratch = new Scratch(scratchParent)) {
            Run copying = new Run(execution);
            commentary.stage("Copying the files to " + PathBytes.of(scratch.root()));
            Snapshot snapshot = Snapshot.take(inputs, directory, scratch, copying);
            List<Lane> lanes = rivals.stream()
                    .map(rival -> new Lane(rival, snapshot, scratch, execution))
                    .toList();

            String warmUp = "Warming up";
            commentary.stage(warmUp);
            for (Lane lane : lanes) {
                commentary.turn(warmUp, lane.rival());
                lane.warmUp();
            }
            for (int run = 0; run < runs; run++) {
                String stage = "Run " + (run + 1) + " of " + runs;
                commentary.stage(stage);
                for (Lane lane : inOrderOf(run, lanes)) {
                    commentary.turn(stage, lane.rival());
                    lane.runTimed();
                }
            }
            return new Standings(
                    snapshot.manifest().size(),
                    snapshot.bytes(),
                    copying.report(-1).ok(),
                    runs,
                    Machine.of(scratch.root()),
                    lanes.stream().map(Lane::result).toList());
        }
    }

    /** Every other run goes backwards, so that no rival always follows the same one. */
    private static List<Lane> inOrderOf(int run, List<Lane> lanes) {
        List<Lane> order = new ArrayList<>(lanes);
        if (run % 2 == 1) {
            Collections.reverse(order);
        }
        return order;
    }
}
