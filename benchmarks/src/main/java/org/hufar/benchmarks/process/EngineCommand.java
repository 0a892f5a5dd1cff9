package org.hufar.benchmarks.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.Hufar;
import org.hufar.bench.Rounds;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.JobTimer;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Release;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.Target;
import org.hufar.benchmarks.rig.TreeComparison;
import org.hufar.benchmarks.rig.TreeListing;
import org.hufar.benchmarks.storage.SlowFileSystem;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code engine} subcommand. */
@Command(
        name = "engine",
        description = "Measure batches, the serial threads, slow storage, a cold cache and hard links.")
public final class EngineCommand implements Callable<Integer> {
    private static final List<String> PARTS = List.of("batch", "threads", "slow", "links", "cold");
    private static final List<String> OWN_SERIAL_THREADS = List.of("java", "hufar-writer", "hufar-warm-up");
    private static final int FILES = 1000;
    private static final int FILE_SIZE = 24_000;

    @Mixin
    private Setting setting = new Setting();

    private final Grid figures = new Grid("Engine (target)");

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of("tar", "zstd"));
            for (String part : setting.chosen(PARTS, PARTS.subList(0, PARTS.indexOf("cold")))) {
                Path folder = Scratch.empty(scratch.resolve("run"));
                switch (part) {
                    case "batch" -> batch(setting.corpora().stage("large", scratch), folder);
                    case "threads" -> threads(scratch, folder);
                    case "slow" -> slowStorage(folder);
                    case "links" -> hardLinks(folder);
                    default -> coldCache(scratch, folder);
                }
            }
        } finally {
            figures.print();
        }
        return 0;
    }

    private void batch(Path large, Path folder) throws IOException {
        Path drivers = TreeListing.children(large).stream()
                .map(top -> top.resolve("drivers"))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(large.resolve("drivers"));
        List<String> names = TreeListing.children(drivers).stream()
                .filter(Files::isDirectory)
                .map(path -> path.getFileName().toString())
                .toList();
        Path ours = folder.resolve("hufar");
        Path theirs = folder.resolve("zstd");
        Path output = folder.resolve("output");
        Job listing = Job.of("printf", "%s\\n", names);
        JobTimer create = new JobTimer();
        create.add(
                Comparison.HUFAR,
                () -> Scratch.empty(ours),
                Job.hufar("create", "-q", "-T", Packers.THREADS, "--each", "--output-dir", ours, names)
                        .in(drivers));
        create.add(
                Comparison.ZSTD,
                () -> Scratch.empty(theirs),
                listing.pipe(
                                "xargs",
                                "-P2",
                                "-I{}",
                                "sh",
                                "-c",
                                "tar --sort=name -c {} | zstd -q -3 -T2 > \"$0\"/{}.tar.zst",
                                theirs)
                        .in(drivers));
        String row = names.size() + " directories as a batch, times as fast as `tar | zstd` under `xargs -P2`";
        figures.put(
                row,
                "create",
                Target.atLeast(1)
                        .judge(
                                create.run("batch, create", setting.runs()).ratio(Comparison.ZSTD, Comparison.HUFAR),
                                2));
        Job unpack =
                Job.hufar("extract", "-q", "-T", Packers.THREADS, "--each", "-C", output, TreeListing.children(ours));
        JobTimer extract = new JobTimer();
        extract.add(Comparison.HUFAR, () -> Scratch.empty(output), unpack);
        extract.add(
                Comparison.UNZSTD,
                () -> Scratch.empty(output),
                Job.of("printf", "%s\\n", names)
                        .pipe("xargs", "-P2", "-I{}", "sh", "-c", "zstd -dc {}.tar.zst | tar -x -C \"$0\"", output)
                        .in(theirs));
        figures.put(
                row,
                "extract",
                Target.atLeast(1)
                        .judge(
                                extract.run("batch, extract", setting.runs())
                                        .ratio(Comparison.UNZSTD, Comparison.HUFAR),
                                2));
        Scratch.empty(output);
        unpack.run();
        for (String name : names) {
            TreeComparison.requireIdentical(drivers.resolve(name), output.resolve(name));
        }
    }

    private void threads(Scratch scratch, Path folder) throws IOException {
        Path archive = folder.resolve("archive.hufar");
        Path output = folder.resolve("output");
        Job pack = new Packers(setting.corpora().stage("large", scratch)).hufar(archive, "-f", "-T", Packers.THREADS);
        Job unpack = Job.hufar("extract", "-q", "-T", Packers.THREADS, archive, "-C", output);
        for (Job job : List.of(pack, unpack)) {
            List<Double> shares = new ArrayList<>();
            for (int run = 0; run < setting.runs(); run++) {
                Scratch.empty(output);
                shares.add(largestSerialShare(job.threadSeconds()));
            }
            figures.put(
                    "busiest thread that is no worker, % of the processor time on large",
                    job.equals(pack) ? "create" : "extract", Target.atMost(4).judge(Rounds.median(shares), 1));
        }
        // A pool that refuses everything is asked once for each task.
        AtomicInteger tasks = new AtomicInteger();
        Execution counting = Execution.DEFAULT.withExecutor(task -> {
            tasks.incrementAndGet();
            throw new RejectedExecutionException();
        });
        Path source = setting.corpora().stage("source", scratch);
        Hufar.create(Output.of(archive).withReplace(true), List.of(source), CreateOptions.DEFAULT, counting);
        figures.put("tasks on source", "create", Target.atLeast(50).judge(tasks.getAndSet(0), 0));
        Hufar.extract(Input.of(archive), Scratch.empty(output), ExtractOptions.DEFAULT, counting);
        figures.put("tasks on source", "extract", Target.atLeast(50).judge(tasks.get(), 0));
    }

    private static double largestSerialShare(Map<String, Double> seconds) {
        double largest = seconds.entrySet().stream()
                .filter(thread -> OWN_SERIAL_THREADS.contains(thread.getKey().split(" ", 2)[1]))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElseThrow();
        return 100
                * largest
                / seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Writes files of made-up words, so many to a directory. */
    private static List<Path> makeFiles(Path tree, int perDirectory) throws IOException {
        Random random = new Random(1);
        List<Path> files = new ArrayList<>();
        for (int number = 0; number < FILES; number++) {
            StringBuilder text = new StringBuilder();
            while (text.length() < FILE_SIZE) {
                text.append(Integer.toString(random.nextInt(1 + random.nextInt(50_000)) * 7919, Character.MAX_RADIX))
                        .append(' ');
            }
            Path directory = Files.createDirectories(tree.resolve("d" + number / perDirectory));
            files.add(Files.writeString(directory.resolve("f" + number), text.substring(0, FILE_SIZE)));
        }
        return files;
    }

    private void slowStorage(Path folder) throws IOException {
        makeFiles(folder.resolve("tree"), 25);
        Path slow = new SlowFileSystem(Duration.ofMillis(1)).wrap(folder);
        Map<String, List<Double>> seconds = new HashMap<>();
        for (int run = 0; run < setting.runs(); run++) {
            for (int threads : Rounds.order(run, List.of(1, 16))) {
                Execution execution = Execution.DEFAULT.withThreads(threads);
                Path archive = slow.resolve("archive.hufar");
                Scratch.empty(folder.resolve("output"));
                long start = System.nanoTime();
                Hufar.create(
                        Output.of(archive).withReplace(true),
                        List.of(slow.getFileSystem().getPath("tree")),
                        CreateOptions.DEFAULT.withDirectory(slow),
                        execution);
                long packed = System.nanoTime();
                Hufar.extract(Input.of(archive), slow.resolve("output"), ExtractOptions.DEFAULT, execution);
                seconds.computeIfAbsent("extract" + threads, key -> new ArrayList<>())
                        .add((System.nanoTime() - packed) / 1e9);
                seconds.computeIfAbsent("create" + threads, key -> new ArrayList<>())
                        .add((packed - start) / 1e9);
                TreeComparison.requireIdentical(folder.resolve("tree"), folder.resolve("output/tree"));
            }
        }
        for (String way : List.of("create", "extract")) {
            double ratio = Rounds.median(requireNonNull(seconds.get(way + 1)))
                    / Rounds.median(requireNonNull(seconds.get(way + 16)));
            figures.put(
                    "1 ms for each file operation, `-T 16` times as fast as `-T 1`",
                    way,
                    Target.atLeast(10).judge(ratio, 1));
        }
    }

    private void hardLinks(Path folder) throws IOException {
        Path tree = folder.resolve("tree");
        List<Path> files = makeFiles(tree, FILES);
        Collections.shuffle(files, new Random(2));
        Path links = Files.createDirectory(tree.resolve("links"));
        for (int number = 0; number < files.size(); number++) {
            Files.createLink(links.resolve("l" + number), files.get(number));
        }
        Path archive = folder.resolve("archive.hufar");
        Path output = folder.resolve("output");
        new Packers(tree).hufar(archive).run();
        JobTimer timer = new JobTimer();
        timer.add(
                "all",
                () -> Scratch.empty(output),
                Job.hufar("extract", "-q", "-T", Packers.THREADS, archive, "-C", output));
        timer.add(
                "only the links",
                () -> Scratch.empty(output),
                Job.hufar("extract", "-q", "-T", Packers.THREADS, archive, "-C", output, "tree/links"));
        timer.add("`list --sha256`", Job.hufar("list", "--sha256", "-T", Packers.THREADS, archive));
        Results seconds = timer.run("hard links", setting.runs());
        for (String name : List.of("only the links", "`list --sha256`")) {
            figures.put(
                    "shuffled hard links, " + name + ", against a full extraction's time",
                    "extract",
                    Target.atMost(2).judge(seconds.ratio(name, "all"), 2));
        }
    }

    /** Each run starts with nothing cached and ends with a sync. It takes root, and {@code --work} on a disk. */
    private void coldCache(Scratch scratch, Path folder) throws IOException {
        JobTimer.Preparation forget = () ->
                Job.of("sh", "-c", "sync && echo 3 > /proc/sys/vm/drop_caches").run();
        for (String corpus : List.of("source", "large")) {
            Path tree = setting.corpora().stage(corpus, scratch);
            Path output = folder.resolve("output");
            JobTimer create = new JobTimer();
            JobTimer extract = new JobTimer();
            Map<String, Object> programs = Map.of(
                    Comparison.HUFAR,
                    Setting.checkout().resolve("hufar"),
                    Release.NAME,
                    Release.launcher(),
                    Comparison.ZSTD,
                    "zstd");
            for (String name : List.of(Comparison.HUFAR, Release.NAME, Comparison.ZSTD)) {
                boolean zstd = name.equals(Comparison.ZSTD);
                List<Object> words = List.of(
                        requireNonNull(programs.get(name)),
                        folder.resolve(name.replace("|", "")),
                        tree.getFileName(),
                        output);
                String pack = zstd
                        ? "tar --sort=name -c \"$2\" | zstd -q -3 -T2 > \"$1\""
                        : "\"$0\" create -qf -T 2 \"$1\" \"$2\"";
                String unpack =
                        zstd ? "zstd -dc < \"$1\" | tar -x -C \"$3\"" : "\"$0\" extract -q -T 2 \"$1\" -C \"$3\"";
                create.add(
                        name,
                        forget,
                        Job.of("sh", "-c", pack + " && sync", words).in(requireNonNull(tree.getParent())));
                extract.add(
                        name,
                        () -> {
                            Scratch.empty(output);
                            forget.run();
                        },
                        Job.of("sh", "-c", unpack + " && sync", words));
            }
            for (String way : List.of("create", "extract")) {
                Results seconds =
                        (way.equals("create") ? create : extract).run(corpus + ", cold, " + way, setting.runs());
                for (String peer : List.of(Release.NAME, Comparison.ZSTD)) {
                    figures.put(
                            "cold cache, " + corpus + ", times as fast as `" + peer + "`",
                            way,
                            Figures.fixed(seconds.ratio(peer, Comparison.HUFAR), 2));
                }
            }
        }
    }
}
