package org.hufar.bench;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.jspecify.annotations.Nullable;

/** One rival's round trips. After one has failed it runs no more. */
final class Contender {
    /** On a small input, one trip is too short for the JIT compiler. */
    private static final double WARM_SECONDS = 0.5;

    private static final int MOST_WARM_UPS = 5;

    private final Tool tool;
    private final StagedInputs snapshot;
    private final Scratch scratch;
    private final Execution execution;
    private final List<RoundTrip> trips = new ArrayList<>();
    private @Nullable String failure;

    Contender(Tool tool, StagedInputs snapshot, Scratch scratch, Execution execution) {
        this.tool = tool;
        this.snapshot = snapshot;
        this.scratch = scratch;
        this.execution = execution.withThreads(tool.threads()).withListener(new Listener() {});
    }

    Tool tool() {
        return tool;
    }

    void warmUp() throws IOException {
        int most = tool.kind() == Tool.Kind.PROCESS ? 1 : MOST_WARM_UPS;
        double seconds = 0;
        for (int done = 0; done < most && seconds < WARM_SECONDS; done++) {
            seconds += attempt(() -> {})
                    .map(trip -> trip.createSeconds() + trip.extractSeconds())
                    .orElse(0.0);
        }
    }

    void runTimed() throws IOException {
        // Nobody pays for collecting another's garbage.
        attempt(System::gc).ifPresent(trips::add);
    }

    Result result() {
        return new Result(tool, List.copyOf(trips), failure);
    }

    private Optional<RoundTrip> attempt(Runnable beforeEachWay) throws IOException {
        OperationContext context = new OperationContext(execution);
        context.checkCancelled();
        if (failure != null) {
            return Optional.empty();
        }
        Path archive = scratch.emptyDirectory("packed").resolve("archive.bin");
        Path tree = scratch.emptyDirectory("to");
        try {
            beforeEachWay.run();
            double creating = seconds(() -> tool.archiver().create(snapshot.tree(), archive, context));
            beforeEachWay.run();
            double extracting = seconds(() -> tool.archiver().extract(archive, tree, context));
            snapshot.manifest().check(tree, tool.archiver().keepsModes(), context);
            return Optional.of(new RoundTrip(Files.size(archive), creating, extracting));
        } catch (IOException | RuntimeException failed) {
            context.checkCancelled();
            failure = failed instanceof FileSystemException named
                    ? Causes.of(named)
                    : Objects.requireNonNullElse(failed.getMessage(), failed.toString());
        } catch (OutOfMemoryError exhausted) {
            failure = "out of memory; raise the limit, as in HUFAR_OPTS=-Xmx2g";
        }
        return Optional.empty();
    }

    private static double seconds(IORunnable work) throws IOException {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
