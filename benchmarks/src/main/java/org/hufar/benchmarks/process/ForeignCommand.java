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

/** The {@code foreign} subcommand. */
@Command(name = "foreign", description = "Make and open zips and tarballs, beside zip, pigz and unzip.")
public final class ForeignCommand implements Callable<Integer> {
    private static final String OURS = "hufar";
    private static final String PEER = "the peer";

    @Mixin
    private Setting setting = new Setting();

    private final Grid ratios = new Grid("zip and tar.gz (target)");
    private final Grid seconds = new Grid("Seconds: hufar, the peer");

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of("zip", "unzip", "tar", "pigz"));
            for (String name : setting.chosen(setting.corpora().names())) {
                measure(name, setting.corpora().stage(name, scratch), Scratch.empty(scratch.resolve("run")));
            }
        } finally {
            ratios.print();
            seconds.print();
        }
        return 0;
    }

    private void measure(String name, Path corpus, Path folder) throws IOException {
        Packers packers = new Packers(corpus);
        boolean large = name.equals("large");
        Path zip = folder.resolve("peer.zip");
        Path tarball = folder.resolve("peer.tar.gz");
        Path output = folder.resolve("output");
        create(
                name,
                packers,
                folder.resolve("a.zip"),
                "`zip -6`",
                packers.zip(zip),
                zip,
                large ? 3 : name.equals("source") ? 2 : 2.5);
        create(
                name,
                packers,
                folder.resolve("a.tar.gz"),
                "`tar | pigz -6`",
                packers.pigz(tarball),
                tarball,
                large ? 1.5 : 1.2);

        JobTimer timer = new JobTimer();
        timer.add(
                OURS,
                () -> Scratch.empty(output),
                Job.hufar("extract", "-q", "-T", Packers.THREADS, zip, "-C", output));
        timer.add(PEER, () -> Scratch.empty(output), Job.of("unzip", "-q", zip, "-d", output));
        show(name, "`extract a.zip`", "`unzip`", timer, large ? 2 : 1.2);

        for (Job unpack : List.of(
                Job.hufar("extract", "-q", zip, "-C", output),
                Job.of("unzip", "-q", folder.resolve("a.zip"), "-d", output),
                Job.of("tar", "-xzf", folder.resolve("a.tar.gz"), "-C", output))) {
            Scratch.empty(output);
            unpack.run();
            Job.of("diff", "-r", "--no-dereference", corpus, output.resolve(corpus.getFileName()))
                    .run();
        }
    }

    private void create(String corpus, Packers packers, Path ours, String peer, Job theirs, Path made, double target)
            throws IOException {
        JobTimer timer = new JobTimer();
        timer.add(OURS, () -> Files.deleteIfExists(ours), packers.hufar(ours, "-T", Packers.THREADS));
        timer.add(PEER, () -> Files.deleteIfExists(made), theirs);
        String step = "`create " + ours.getFileName() + "`";
        show(corpus, step, peer, timer, target);
        ratios.put(
                step + ", size against " + peer,
                corpus,
                Target.atMost(1.01).judge((double) Files.size(ours) / Files.size(made), 3));
    }

    private void show(String corpus, String step, String peer, JobTimer timer, double target) throws IOException {
        Results times = timer.run(corpus + " " + step, setting.runs());
        ratios.put(
                step + ", times as fast as " + peer,
                corpus,
                Target.atLeast(target).judge(times.ratio(PEER, OURS), 2));
        seconds.put(step, corpus, Figures.seconds(times.get(OURS)) + ", " + Figures.seconds(times.get(PEER)));
    }
}
