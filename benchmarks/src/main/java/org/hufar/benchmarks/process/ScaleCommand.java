package org.hufar.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.JobTimer;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code scale} subcommand. */
@Command(
        name = "scale",
        description = "Round trips of very many and very large files. The parts for --only are files, directory,"
                + " archive, sparse and heap. Only files is run more than once.")
public final class ScaleCommand implements Callable<Integer> {
    private static final long GIB = 1L << 30;
    private static final String HEAP = "-Xmx512m";

    /** A small file takes a page of a tmpfs, and there is the original and the copy. */
    private static final long ROOM_PER_FILE = 2 * 4096 + 512;

    @Mixin
    private Setting setting = new Setting();

    @Option(names = "--shrink", paramLabel = "N", description = "Divide every count and size by N, for a trial.")
    private int shrink = 1;

    private final Grid trips = new Grid("Round trip, checked");
    private final Grid targets = new Grid("Scale");

    @Override
    public Integer call() throws IOException {
        List<String> parts = setting.chosen(List.of("files", "directory", "archive", "sparse", "heap"));
        if (Setting.positive("--shrink", shrink) > 100_000) {
            throw new IllegalArgumentException("--shrink must be at most 100000");
        }
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of());
            for (String part : parts) {
                Trip trip = new Trip(scratch);
                switch (part) {
                    case "files" -> manyFiles(scratch);
                    case "directory" -> wideDirectory(trip, 200_000 / shrink);
                    case "archive" -> largeArchive(trip, 4 * GIB / shrink);
                    case "sparse" -> sparseFile(trip, 5 * GIB / shrink);
                    default -> smallHeap(trip, 600_000_000L / shrink);
                }
            }
        } finally {
            trips.print();
            targets.print();
        }
        return 0;
    }

    private void manyFiles(Scratch scratch) throws IOException {
        Results few = smallFiles(new Trip(scratch), 100_000 / shrink);
        Results many = smallFiles(new Trip(scratch), 1_000_000 / shrink);
        for (String step : few.names()) {
            put(step + " time, ten times the files", Target.atMost(12).judge(many.get(step) / few.get(step), 1));
        }
    }

    private Results smallFiles(Trip trip, int count) throws IOException {
        MadeInputs.smallFiles(trip.reserve(count * ROOM_PER_FILE), count, 1000);
        return trip.run(Figures.fixed(count, 0) + " small files", HEAP, Packers.THREADS, setting.runs());
    }

    private void wideDirectory(Trip trip, int count) throws IOException {
        MadeInputs.smallFiles(trip.reserve(count * ROOM_PER_FILE), count, count);
        trip.run("one directory of " + Figures.fixed(count, 0) + " files", HEAP, Packers.THREADS, 1);
    }

    /** Small files follow the large one, so that whole entries lie beyond the threshold too. */
    private void largeArchive(Trip trip, long threshold) throws IOException {
        long size = threshold + threshold / 16;
        Path input = trip.reserve(3 * size);
        MadeInputs.random(input.resolve("a-random"), size);
        MadeInputs.smallFiles(input, 10, 10);
        trip.run("an archive above " + mebibytes(threshold), HEAP, Packers.THREADS, 1);
        if (Files.size(trip.archive) <= threshold) {
            throw new IOException("the archive is not above " + mebibytes(threshold) + ", so it shows nothing");
        }
    }

    private void sparseFile(Trip trip, long size) throws IOException {
        MadeInputs.sparse(trip.reserve(size).resolve("sparse"), size);
        trip.run("a sparse file of " + mebibytes(size), HEAP, Packers.THREADS, 1);
        String usage = Job.of("du", "-s", "--block-size=1", ".").in(trip.output).output();
        double percent = 100.0 * Long.parseLong(usage.replaceAll("\\D", "")) / size;
        put(
                "room that the restored sparse file takes, % of its size",
                Target.under(1).judge(percent, 4));
    }

    private void smallHeap(Trip trip, long size) throws IOException {
        MadeInputs.random(trip.reserve(3 * size).resolve("random"), size);
        trip.run(Figures.fixed(size / 1e6, 0) + " MB of random data", "-Xmx128m", 16, 1);
    }

    private void put(String row, String cell) {
        targets.put(row, "Measured (target)", cell);
    }

    private static String mebibytes(long bytes) {
        return Figures.fixed(bytes / 1048576.0, 0) + " MiB";
    }

    /** One input on its way into an archive and out again. It clears away the trip before it. */
    private final class Trip {
        private final Scratch scratch;
        private final Path input;
        private final Path archive;
        private final Path output;

        Trip(Scratch scratch) throws IOException {
            this.scratch = scratch;
            Path folder = scratch.resolve("run");
            Scratch.empty(folder);
            input = folder.resolve("input");
            archive = folder.resolve("archive");
            output = folder.resolve("output");
        }

        /** Returns the directory to fill. */
        Path reserve(long room) throws IOException {
            Setting.requireRoom(scratch, room);
            return Files.createDirectory(input);
        }

        Results run(String what, String heap, int threads, int runs) throws IOException {
            Packers packers = new Packers(input);
            JobTimer race = new JobTimer();
            race.add(
                    "create",
                    () -> Scratch.remove(archive),
                    packers.hufar(archive, "-T", threads).withJvmFlag(heap));
            race.add("verify", Job.hufar("verify", "-q", "-T", threads, archive).withJvmFlag(heap));
            race.add(
                    "extract",
                    () -> Scratch.remove(output),
                    Job.hufar("extract", "-q", "-T", threads, archive, "-C", output)
                            .withJvmFlag(heap));
            Results seconds = race.run(what, runs);
            packers.requireRestoredIn(output);
            String row = what + ", `-T " + threads + "`, `" + heap + "`";
            seconds.names().forEach(step -> trips.put(row, step + ", s", Figures.fixed(seconds.get(step), 2)));
            trips.put(row, "archive, MB", Figures.megabytes(Files.size(archive)));
            return seconds;
        }
    }
}
