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

/** The {@code encryption} subcommand. */
@Command(name = "encryption", description = "Measure what a password costs, beside age and 7-Zip.")
public final class EncryptionCommand implements Callable<Integer> {
    private static final String PASSWORD = "benchmark";
    private static final String PLAIN = "`hufar`";
    private static final String SEALED = "`hufar --encrypt`";
    private static final String AGE = "`tar | zstd -3 | age`";
    private static final String SEVEN_ZIP = "`7zz -mx1 -mhe`";

    @Mixin
    private Setting setting = new Setting();

    private final Grid ratios = new Grid("Encryption (target)");
    private final Grid seconds = new Grid("Seconds");

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of("tar", "zstd", "age"));
            for (String name : setting.chosen(setting.corpora().names())) {
                measure(name, setting.corpora().stage(name, scratch), Scratch.empty(scratch.resolve("run")));
            }
            keyDerivation(Scratch.empty(scratch.resolve("run")));
        } finally {
            ratios.print();
            seconds.print();
        }
        return 0;
    }

    private void measure(String name, Path corpus, Path folder) throws IOException {
        Packers packers = new Packers(corpus);
        String password = "--password-file=" + Files.writeString(folder.resolve("password"), PASSWORD);
        Path identity = folder.resolve("identity");
        Job.of("sh", "-c", "exec age-keygen 2>/dev/null").into(identity).run();
        Path plain = folder.resolve("plain.hufar");
        Path sealed = folder.resolve("sealed.hufar");
        Path age = folder.resolve("a.age");
        Path sevenZip = folder.resolve("a.7z");
        Path output = folder.resolve("output");

        JobTimer create = new JobTimer();
        create.add(PLAIN, () -> Files.deleteIfExists(plain), packers.hufar(plain, "-T", Packers.THREADS));
        create.add(
                SEALED,
                () -> Files.deleteIfExists(sealed),
                packers.hufar(sealed, "-T", Packers.THREADS, "--encrypt", password));
        create.add(AGE, packers.zstd(age, 3).pipe("age", "-e", "-i", identity).into(age));
        create.add(
                SEVEN_ZIP,
                () -> Files.deleteIfExists(sevenZip),
                Job.of("7zz", "a", "-mx1", "-mmt2", "-snl", "-mhe", "-p" + PASSWORD, sevenZip, corpus));
        show(name, "create", create);

        JobTimer extract = new JobTimer();
        JobTimer.Preparation clear = () -> Scratch.empty(output);
        Job ours = Job.hufar("extract", "-q", "-T", Packers.THREADS, password, sealed, "-C", output);
        extract.add(PLAIN, clear, Job.hufar("extract", "-q", "-T", Packers.THREADS, plain, "-C", output));
        extract.add(SEALED, clear, ours);
        extract.add(
                AGE,
                clear,
                Job.of("age", "-d", "-i", identity, age).pipe("zstd", "-dq").pipe("tar", "-x", "-C", output));
        // 7-Zip exits 2 where it declines to make a link that leads outside.
        extract.add(
                SEVEN_ZIP,
                clear,
                Job.of(
                        "sh",
                        "-c",
                        "7zz \"$@\" 2>&1; [ $? -le 2 ]",
                        "sh",
                        "x",
                        "-mmt2",
                        "-p" + PASSWORD,
                        "-o" + output,
                        sevenZip));
        show(name, "extract", extract);

        ratios.put("size against without", name, Figures.fixed((double) Files.size(sealed) / Files.size(plain), 3));
        ratios.put(
                "size against " + SEVEN_ZIP,
                name,
                Figures.fixed((double) Files.size(sealed) / Files.size(sevenZip), 3));
        clear.run();
        ours.run();
        packers.requireRestoredIn(output);
    }

    private void show(String corpus, String step, JobTimer timer) throws IOException {
        Results times = timer.run(corpus + " " + step, setting.runs());
        ratios.put(
                step + ", time against without",
                corpus,
                (corpus.equals("large") ? Target.atMost(1.2) : Target.NONE).judge(times.ratio(SEALED, PLAIN), 2));
        for (String peer : List.of(AGE, SEVEN_ZIP)) {
            ratios.put(step + ", times as fast as " + peer, corpus, Figures.fixed(times.ratio(peer, SEALED), 2));
        }
        for (String entrant : List.of(PLAIN, SEALED, AGE, SEVEN_ZIP)) {
            seconds.put(step + ", " + entrant, corpus, Figures.seconds(times.get(entrant)));
        }
    }

    /** What a password adds to listing a tiny archive is the key derivation, cold. */
    private void keyDerivation(Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("password"), PASSWORD);
        new Packers(file).hufar(folder.resolve("plain")).run();
        new Packers(file)
                .hufar(folder.resolve("sealed"), "--encrypt", "--password-file", file)
                .run();
        JobTimer timer = new JobTimer();
        timer.add(PLAIN, Job.hufar("list", folder.resolve("plain")));
        timer.add(SEALED, Job.hufar("list", folder.resolve("sealed"), "--password-file", file));
        Results times = timer.run("key derivation", setting.runs());
        System.out.println("Deriving the key takes, in seconds: "
                + Target.under(1).judge(times.get(SEALED) - times.get(PLAIN), 2) + "\n");
    }
}
