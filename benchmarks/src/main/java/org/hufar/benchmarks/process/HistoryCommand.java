package org.hufar.benchmarks.process;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.hufar.Hufar;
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
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code history} subcommand. */
@Command(name = "history", description = "Measure deduplication and snapshots, beside zstd, zpaq, borg and restic.")
public final class HistoryCommand implements Callable<Integer> {
    private static final List<String> PARTS = List.of("dedup", "snapshots", "large", "update", "insert", "list");
    private static final String HUFAR = Comparison.HUFAR;
    private static final String PLAIN = "plain";
    private static final String LONG_ZSTD = "`tar | zstd --long=31`";
    private static final int CHANGED_FILES = 10;
    private static final int SMALL_UPDATES = 1000;

    @Mixin
    private Setting setting = new Setting();

    private final Grid figures = new Grid("History");

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of("tar", "zstd", "borg"));
            for (String part : setting.chosen(PARTS)) {
                Path folder = Scratch.empty(scratch.resolve("run"));
                switch (part) {
                    case "dedup" -> dedup(setting.corpora().stage("versions", scratch), folder);
                    case "snapshots" -> snapshots(setting.corpora().stage("versions", scratch), folder);
                    case "large" -> fewDuplicates(setting.corpora().stage("large", scratch), folder);
                    case "update" -> update(setting.corpora().stage("large", scratch), folder);
                    case "insert" -> insert(folder);
                    default -> list(setting.corpora().stage("source", scratch), folder);
                }
            }
        } finally {
            figures.print();
        }
        return 0;
    }

    private void show(String row, Target target, double value, int decimals) {
        figures.put(row, "Measured (target)", target.judge(value, decimals));
    }

    private static Job pack(String command, Path archive, Path tree, String... options) {
        return Job.hufar(command, "-q", "-T", Packers.THREADS, List.of(options), archive, "-C", tree, ".");
    }

    private static Job unpack(Path archive, Path output, String... options) {
        return Job.hufar("extract", "-q", "-T", Packers.THREADS, List.of(options), archive, "-C", output);
    }

    private static long size(Path path) throws IOException {
        long size = 0;
        for (Path file : Files.isDirectory(path) ? TreeListing.files(path) : List.of(path)) {
            size += Files.size(file);
        }
        return size;
    }

    private static void requireSame(Path tree, Path output) throws IOException {
        Job.of("diff", "-r", "--no-dereference", tree, output).run();
    }

    private void dedup(Path versions, Path folder) throws IOException {
        Path ours = folder.resolve("a.hufar");
        Path zstd = folder.resolve("a.zst");
        Path zpaq = folder.resolve("a.zpaq");
        Map<String, Path> outputs = new LinkedHashMap<>();
        JobTimer timer = new JobTimer();
        outputs.put(HUFAR, ours);
        timer.add(HUFAR, () -> Files.deleteIfExists(ours), pack("create", ours, versions, "--dedup"));
        outputs.put(LONG_ZSTD, zstd);
        timer.add(
                LONG_ZSTD,
                Job.of("tar", "--sort=name", "-c", ".")
                        .pipe("zstd", "-q", "-3", "--long=31", "-T" + Packers.THREADS)
                        .in(versions)
                        .into(zstd));
        outputs.put("zpaq", zpaq);
        timer.add(
                "zpaq",
                () -> Files.deleteIfExists(zpaq),
                Job.of("sh", "-c", "exec zpaq add \"$0\" . -threads 2 2>&1", zpaq)
                        .in(versions));
        for (Repository repository : Repository.both(folder)) {
            outputs.put(repository.name(), repository.data());
            timer.add(repository.name(), repository::start, repository.backUp(versions));
        }
        Results seconds = timer.run("versions", setting.runs());
        for (Map.Entry<String, Path> output : outputs.entrySet()) {
            String name = output.getKey();
            figures.put(
                    "versions, " + name + ": MB, s",
                    "Measured (target)",
                    Figures.megabytes(size(output.getValue())) + ", " + Figures.seconds(seconds.get(name)));
        }
        show(
                "`--dedup` on versions, size against " + LONG_ZSTD,
                Target.atMost(1.1),
                (double) size(ours) / size(zstd),
                3);
        outputs.keySet().stream()
                .skip(1)
                .forEach(peer -> show("times as fast as " + peer, Target.atLeast(1), seconds.ratio(peer, HUFAR), 2));
        unpack(ours, folder.resolve("output")).run();
        requireSame(versions, folder.resolve("output"));
    }

    private void snapshots(Path versions, Path folder) throws IOException {
        Path archive = folder.resolve("a.hufar");
        Path output = folder.resolve("output");
        List<Path> trees = new ArrayList<>();
        for (Path version : TreeListing.children(versions)) {
            trees.add(version);
            pack(trees.size() == 1 ? "create" : "update", archive, trees.get(trees.size() - 1))
                    .run();
            pack("create", folder.resolve(PLAIN + trees.size()), trees.get(trees.size() - 1))
                    .run();
        }
        show(
                "the versions as snapshots, size against the first alone",
                Target.atMost(1.2),
                (double) size(archive) / size(folder.resolve(PLAIN + 1)),
                3);
        for (int number = 1; number <= trees.size(); number++) {
            Job snapshot = unpack(archive, output, "--snapshot=" + number);
            JobTimer timer = new JobTimer();
            timer.add(HUFAR, () -> Scratch.empty(output), snapshot);
            timer.add(PLAIN, () -> Scratch.empty(output), unpack(folder.resolve(PLAIN + number), output));
            show(
                    "extracting snapshot " + number + ", time against a plain archive",
                    Target.atMost(1.3),
                    timer.run("snapshot " + number, setting.runs()).ratio(HUFAR, PLAIN),
                    2);
            Scratch.empty(output);
            snapshot.run();
            requireSame(trees.get(number - 1), output);
        }
    }

    private void fewDuplicates(Path large, Path folder) throws IOException {
        Path shared = folder.resolve("shared.hufar");
        Path plain = folder.resolve("plain.hufar");
        JobTimer timer = new JobTimer();
        timer.add(HUFAR, () -> Files.deleteIfExists(shared), pack("create", shared, large, "--dedup"));
        timer.add(PLAIN, () -> Files.deleteIfExists(plain), pack("create", plain, large));
        show(
                "`--dedup` on large, time against without",
                Target.atMost(1.4),
                timer.run("large", setting.runs()).ratio(HUFAR, PLAIN),
                2);
        show("`--dedup` on large, size against without", Target.atMost(1.02), (double) size(shared) / size(plain), 3);
    }

    private void update(Path large, Path folder) throws IOException {
        Path tree = folder.resolve("tree");
        Path archive = folder.resolve("a.hufar");
        Path plain = folder.resolve("plain.hufar");
        Job.of("cp", "-a", large, tree).run();
        List<Path> files = TreeListing.files(tree);
        List<Path> chosen = new SplittableRandom(1)
                .ints(CHANGED_FILES, 0, files.size())
                .mapToObj(files::get)
                .toList();
        JobTimer.Preparation change = () -> {
            for (Path file : chosen) {
                Files.writeString(file, "changed\n", StandardOpenOption.APPEND);
            }
        };
        pack("create", plain, tree).run();
        long created = size(plain);
        change.run();
        show(
                "the first `update` of large made without `--dedup`, s",
                Target.NONE,
                pack("update", plain, tree).run(),
                2);
        show("it adds, kB", Target.NONE, (size(plain) - created) / 1e3, 0);
        pack("create", archive, tree, "--dedup").run();
        long before = size(archive);
        JobTimer timer = new JobTimer();
        timer.add(HUFAR, change, pack("update", archive, tree));
        timer.add(PLAIN, () -> Files.deleteIfExists(plain), pack("create", plain, tree));
        for (Repository repository : Repository.both(folder)) {
            repository.start();
            repository.backUp(tree).run();
            timer.add(repository.name(), change, repository.backUp(tree));
        }
        Results seconds = timer.run("update", setting.runs());
        show("`update` of large with 10 files changed, s", Target.NONE, seconds.get(HUFAR), 2);
        show("its time against `create`", Target.atMost(0.4), seconds.ratio(HUFAR, PLAIN), 2);
        for (Repository repository : Repository.both(folder)) {
            show(
                    "`update`, times as fast as " + repository.name(),
                    Target.atLeast(1),
                    seconds.ratio(repository.name(), HUFAR),
                    2);
        }
        show(
                "each adds, those files included, kB",
                Target.under(100),
                (size(archive) - before) / 1e3 / setting.runs(),
                1);
        // The peers have had their changes since.
        pack("update", archive, tree).run();
        Job.hufar("verify", "-q", archive, "--against", tree).run();
    }

    private void insert(Path folder) throws IOException {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Path archive = folder.resolve("a.hufar");
        writeNoise(tree.resolve("file"), 0);
        pack("create", archive, tree).run();
        long before = size(archive);
        writeNoise(tree.resolve("file"), 1);
        pack("update", archive, tree).run();
        show(
                "one byte inserted at the start of 1 GB adds, with the first hashes, MB",
                Target.under(1),
                (size(archive) - before) / 1e6,
                2);
        Job.hufar("verify", "-q", archive, "--against", tree).run();
    }

    private static void writeNoise(Path file, int inserted) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] megabyte = new byte[1_000_000];
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(new byte[inserted]);
            for (int count = 0; count < 1000; count++) {
                random.nextBytes(megabyte);
                out.write(megabyte);
            }
        }
    }

    /** The updates are made in this process, each of one file. */
    private void list(Path source, Path folder) throws IOException {
        Path tree = folder.resolve("tree");
        Path many = folder.resolve("many.hufar");
        Path one = folder.resolve("one.hufar");
        Job.of("cp", "-a", source, tree).run();
        pack("create", many, tree, "--dedup").run();
        List<Path> files = TreeListing.files(tree);
        SplittableRandom random = new SplittableRandom(1);
        for (int update = 0; update < SMALL_UPDATES; update++) {
            Path file = files.get(random.nextInt(files.size()));
            Files.writeString(file, update + "\n", StandardOpenOption.APPEND);
            Hufar.update(
                    Input.of(many),
                    List.of(tree.relativize(file)),
                    CreateOptions.DEFAULT.withDirectory(tree),
                    Execution.DEFAULT);
            if (update == 0) {
                Files.copy(many, one);
            }
        }
        JobTimer timer = new JobTimer();
        timer.add("many", Job.hufar("list", many));
        timer.add("one", Job.hufar("list", one));
        show(
                "`list` of source after 1,000 small updates, time against after one",
                Target.atMost(2),
                timer.run("list", setting.runs()).ratio("many", "one"),
                2);
        show(
                "`verify` of all those snapshots, s",
                Target.NONE,
                Job.hufar("verify", "-q", many, "--against", tree).run(),
                2);
    }
}
