package org.hufar.benchmarks.process;

import static java.util.Objects.requireNonNull;
import static org.hufar.benchmarks.process.Packers.THREADS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hufar.bench.Rounds;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.JobTimer;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.Target;
import org.hufar.benchmarks.rig.TreeListing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code limits} subcommand. */
@Command(
        name = "limits",
        description = "Random data against text, start-up, and peak memory. The parts for --only are random, start,"
                + " cat, memory and growth. They use the corpora text and large.")
public final class LimitsCommand implements Callable<Integer> {
    private static final long GIGABYTE = 1_000_000_000;
    private static final String EMPTY_JVM = "an empty JVM";
    private static final String LIST = "`list` of a tiny archive";
    private static final String CAT = "`cat` of one file from large";

    @Mixin
    private Setting setting = new Setting();

    @Option(names = "--shrink", paramLabel = "N", description = "Divide the size of the made files by N, for a trial.")
    private int shrink = 1;

    private final Grid table = new Grid("Limit");

    @Override
    public Integer call() throws IOException {
        List<String> parts = setting.chosen(List.of("random", "start", "cat", "memory", "growth"));
        long size = GIGABYTE / Setting.positive("--shrink", shrink);
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of());
            Path folder = scratch.resolve("run");
            if (parts.contains("random")) {
                randomAgainstText(scratch, folder, size);
            }
            if (parts.contains("start") || parts.contains("cat")) {
                startUp(scratch, folder, parts.contains("cat"));
            }
            if (parts.contains("memory")) {
                Results peaks = peaks(scratch, folder, () -> setting.corpora().stage("large", scratch));
                peaks.names()
                        .forEach(step -> put(
                                "peak memory, " + step + " of large, MB",
                                Target.under(400).judge(peaks.get(step) / 1e6, 0)));
            }
            if (parts.contains("growth")) {
                memoryGrowth(scratch, folder, size);
            }
        } finally {
            table.print();
        }
        return 0;
    }

    private void randomAgainstText(Scratch scratch, Path folder, long size) throws IOException {
        Scratch.empty(folder);
        Setting.requireRoom(scratch, 3 * size);
        Path archive = folder.resolve("archive");
        JobTimer race = new JobTimer();
        for (Path file : List.of(text(folder, size), MadeInputs.random(folder.resolve("random"), size))) {
            race.add(
                    file.getFileName().toString(),
                    () -> Scratch.remove(archive),
                    new Packers(file).hufar(archive, "-T", THREADS));
        }
        Results seconds = race.run("create", setting.runs());
        for (String kind : seconds.names()) {
            put("create, " + label(size) + " of " + kind + ", s", Figures.seconds(seconds.get(kind)));
        }
        put("random, times as fast as text", Target.atLeast(2).judge(seconds.ratio("text", "random"), 2));
    }

    private void startUp(Scratch scratch, Path folder, boolean withCat) throws IOException {
        Scratch.empty(folder);
        Path tiny = folder.resolve("tiny.hufar");
        new Packers(MadeInputs.smallFiles(folder.resolve("tiny"), 3, 3))
                .hufar(tiny)
                .run();
        JobTimer race = new JobTimer();
        race.add(EMPTY_JVM, emptyJvm(folder));
        race.add(LIST, Job.hufar("list", tiny));
        if (withCat) {
            race.add(CAT, catOfMiddleFile(setting.corpora().stage("large", scratch), folder));
        }
        Results seconds = race.run("start", setting.runs());
        seconds.names().forEach(name -> put(name + ", s", Figures.seconds(seconds.get(name))));
        put("`list` against an empty JVM", Target.atMost(3.5).judge(seconds.ratio(LIST, EMPTY_JVM), 2));
        put("`cat` against an empty JVM", Target.atMost(7).judge(seconds.ratio(CAT, EMPTY_JVM), 2));
        put("`cat` against `list`", Target.atMost(2).judge(seconds.ratio(CAT, LIST), 2));
    }

    /** The class is copied out, because opening our large jar would slow the empty run and flatter hufar. */
    private static Job emptyJvm(Path folder) throws IOException {
        String resource = EmptyMain.class.getName().replace('.', '/') + ".class";
        Path copy = folder.resolve(resource);
        Files.createDirectories(requireNonNull(copy.getParent()));
        try (InputStream in = requireNonNull(EmptyMain.class.getResourceAsStream("/" + resource))) {
            Files.copy(in, copy);
        }
        return Job.of(Path.of(System.getProperty("java.home"), "bin/java"), "-cp", folder, EmptyMain.class.getName());
    }

    private static Job catOfMiddleFile(Path corpus, Path folder) throws IOException {
        Path archive = folder.resolve("large.hufar");
        new Packers(corpus).hufar(archive).run();
        List<Path> files = TreeListing.files(corpus);
        Path file = files.get(files.size() / 2);
        Path shown = folder.resolve("shown");
        Job cat = Job.hufar("cat", archive, corpus.getFileName().resolve(corpus.relativize(file)))
                .into(shown);
        cat.run();
        if (Files.mismatch(file, shown) >= 0) {
            throw new IOException("cat gave other bytes than " + file + " has");
        }
        return cat;
    }

    private void memoryGrowth(Scratch scratch, Path folder, long size) throws IOException {
        Scratch.empty(folder);
        Setting.requireRoom(scratch, 14 * size);
        Results small = peaks(scratch, folder, () -> text(folder, size));
        Results big = peaks(scratch, folder, () -> text(folder, 10 * size));
        for (String step : small.names()) {
            String row = "peak memory, " + step + " of one file of ";
            put(row + label(size) + ", MB", Figures.fixed(small.get(step) / 1e6, 0));
            put(row + label(10 * size) + ", MB", Figures.fixed(big.get(step) / 1e6, 0));
            put(
                    step + ", the larger against the smaller",
                    Target.atMost(1.1).judge(big.get(step) / small.get(step), 2));
        }
    }

    /** Returns the median peaks. An input made in {@code folder} is removed before extraction, to make room. */
    private Results peaks(Scratch scratch, Path folder, Source source) throws IOException {
        Scratch.empty(folder);
        Path input = source.get();
        Path archive = folder.resolve("archive");
        Path output = folder.resolve("output");
        Results peaks = new Results();
        peaks.put("create", medianPeak(scratch, archive, new Packers(input).hufar(archive, "-T", THREADS)));
        if (input.startsWith(folder)) {
            Scratch.remove(input);
        }
        peaks.put(
                "extract",
                medianPeak(scratch, output, Job.hufar("extract", "-q", "-T", THREADS, archive, "-C", output)));
        return peaks;
    }

    private double medianPeak(Scratch scratch, Path made, Job job) throws IOException {
        List<Double> peaks = new ArrayList<>();
        for (int run = 0; run < setting.runs(); run++) {
            Scratch.remove(made);
            double peak = job.peakMemory(scratch);
            System.err.println(
                    "peak memory, making the " + made.getFileName() + ": " + Figures.megabytes(peak) + " MB");
            peaks.add(peak);
        }
        return Rounds.median(peaks);
    }

    private Path text(Path folder, long size) throws IOException {
        return MadeInputs.repeated(
                folder.resolve("text"), size, setting.corpora().locate("text"));
    }

    private static String label(long size) {
        return Figures.fixed(size / 1e6, 0) + " MB";
    }

    private void put(String row, String cell) {
        table.put(row, "Median of " + setting.runs() + " (target)", cell);
    }

    private interface Source {
        Path get() throws IOException;
    }
}
