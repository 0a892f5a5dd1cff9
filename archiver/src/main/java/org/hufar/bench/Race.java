package org.hufar.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.model.Execution;

/**
 * A race, in which the rivals take turns so that a change in the machine's load falls on all of them.
 *
 * @param tools who runs
 * @param runs how many times each is timed after its warm-up, at least once
 * @param scratchParent where a private directory is made for the race, and removed again
 */
public record Race(List<Tool> tools, int runs, Path scratchParent) {
    /** Hears what the race is about to do. */
    public interface Commentary {
        /** A stage begins: the copy, the warm-up or a run. */
        default void stage(String stage) {}

        /** A rival's turn in that stage begins. */
        default void turn(String stage, Tool tool) {}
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
            OperationContext copying = new OperationContext(execution);
            commentary.stage("Copying the files to " + PathBytes.of(scratch.root()));
            StagedInputs snapshot = StagedInputs.take(inputs, directory, scratch, copying);
            List<Contender> contenders = tools.stream()
                    .map(tool -> new Contender(tool, snapshot, scratch, execution))
                    .toList();

            String warmUp = "Warming up";
            commentary.stage(warmUp);
            for (Contender contender : contenders) {
                commentary.turn(warmUp, contender.tool());
                contender.warmUp();
            }
            for (int run = 0; run < runs; run++) {
                String stage = "Run " + (run + 1) + " of " + runs;
                commentary.stage(stage);
                for (Contender contender : Rounds.order(run, contenders)) {
                    commentary.turn(stage, contender.tool());
                    contender.runTimed();
                }
            }
            return new Standings(
                    snapshot.manifest().size(),
                    snapshot.bytes(),
                    copying.report(-1).ok(),
                    runs,
                    Machine.of(scratch.root()),
                    contenders.stream().map(Contender::result).toList());
        }
    }
}
