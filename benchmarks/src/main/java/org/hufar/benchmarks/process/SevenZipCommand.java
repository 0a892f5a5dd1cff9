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

/** The {@code sevenzip} subcommand. */
@Command(name = "sevenzip", description = "Level 9 beside 7-Zip at its default level. Creating is timed once.")
public final class SevenZipCommand implements Callable<Integer> {
    private static final String OURS = "hufar";
    private static final String PEER = "7-Zip";

    @Mixin
    private Setting setting = new Setting();

    private final Grid ratios = new Grid("Level 9 against 7-Zip (target)");
    private final Grid figures = new Grid("hufar, 7-Zip");

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of());
            System.out.println(Job.of("7zz").output().lines().findFirst().orElse("") + "\n");
            for (String name : setting.chosen(setting.corpora().names())) {
                measure(name, setting.corpora().stage(name, scratch), scratch);
            }
        } finally {
            ratios.print();
            figures.print();
        }
        return 0;
    }

    private void measure(String name, Path corpus, Scratch scratch) throws IOException {
        Path folder = Scratch.empty(scratch.resolve("run"));
        Path ours = folder.resolve("a.hufar");
        Path theirs = folder.resolve("a.7z");
        Path output = folder.resolve("output");
        String threads = "-mmt" + Packers.THREADS;
        Packers packers = new Packers(corpus);
        long start = System.nanoTime();
        long memory = packers.hufar(ours, "-9", "-T", Packers.THREADS).peakMemory(scratch);
        double create = (System.nanoTime() - start) / 1e9;
        double peer = Job.of("7zz", "a", "-snl", threads, theirs, corpus).run();

        JobTimer timer = new JobTimer();
        Job extract = Job.hufar("extract", "-q", "-T", Packers.THREADS, ours, "-C", output);
        timer.add(OURS, () -> Scratch.empty(output), extract);
        timer.add(PEER, () -> Scratch.empty(output), Job.of("7zz", "x", "-snld20", threads, "-o" + output, theirs));
        Results times = timer.run(name + " extract", setting.runs());
        Scratch.empty(output);
        extract.run();
        packers.requireRestoredIn(output);

        double size = (double) Files.size(ours) / Files.size(theirs);
        ratios.put(
                "size", name, Target.atMost(name.equals("binaries") ? 1.05 : 1).judge(size, 3));
        ratios.put("create time", name, Target.atMost(1).judge(create / peer, 2));
        ratios.put("extract, times as fast", name, Target.atLeast(2).judge(times.ratio(PEER, OURS), 2));
        ratios.put(
                "peak memory of create for each thread, MB",
                name,
                Target.atMost(500).judge(memory / 1e6 / Packers.THREADS, 0));
        figures.put(
                "MB",
                name,
                Figures.megabytes((double) Files.size(ours)) + ", " + Figures.megabytes((double) Files.size(theirs)));
        figures.put("create, s", name, Figures.fixed(create, 1) + ", " + Figures.fixed(peer, 1));
        figures.put("extract, s", name, Figures.seconds(times.get(OURS)) + ", " + Figures.seconds(times.get(PEER)));
    }
}
