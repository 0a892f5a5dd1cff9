package org.hufar.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.hufar.model.Compression;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code levels} subcommand. */
@Command(
        name = "levels",
        description = "Size and create time of each level beside zstd, zip and pigz, and speed on hard inputs."
                + " For --only, the hard inputs are called hard.")
public final class LevelsCommand implements Callable<Integer> {
    private static final String HARD = "hard";

    enum Peer {
        ZSTD1,
        ZSTD3,
        ZSTD9,
        ZSTD19,
        ZIP,
        PIGZ,
        NONE
    }

    @Mixin
    private Setting setting = new Setting();

    @Option(names = "--levels", split = ",", paramLabel = "N", description = "Default: 1 to 9.")
    private List<Integer> levels = IntStream.rangeClosed(1, 9).boxed().toList();

    @Option(
            names = "--peers",
            split = ",",
            paramLabel = "PEER",
            description = "Of zstd1, zstd3, zstd9, zstd19, zip, pigz and none. Default: all.")
    private List<Peer> peers = List.of(Peer.values());

    @Option(names = "--hard-size", paramLabel = "KIB", description = "The size of each hard input. Default: 8192.")
    private int hardKibibytes = 8192;

    @Option(
            names = "--charts",
            paramLabel = "DIR",
            description = "Where to draw levels-CORPUS.svg. Default: benchmarks/target.")
    private Path charts = Setting.checkout().resolve("benchmarks/target");

    private final Grid targets = new Grid("Levels (target)");
    private final Grid details = new Grid("Create");

    @Override
    public Integer call() throws IOException {
        List<String> names = setting.chosen(Stream.concat(setting.corpora().names().stream(), Stream.of(HARD))
                .toList());
        levels = levels.stream().distinct().sorted().toList();
        levels.forEach(Compression.DEFAULT::withLevel);
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(
                    scratch, peers.equals(List.of(Peer.NONE)) ? List.of() : List.of("tar", "zstd", "zip", "pigz"));
            for (String name : names) {
                if (!name.equals(HARD)) {
                    measure(name, new Packers(setting.corpora().stage(name, scratch)), scratch.resolve("run"));
                }
            }
        } finally {
            targets.print();
            details.print();
        }
        if (names.contains(HARD)) {
            int size = Math.multiplyExact(Setting.positive("--hard-size", hardKibibytes), 1024);
            HardInputs.measure(levels, size, setting.runsOr(1)).print();
        }
        return 0;
    }

    private void measure(String corpus, Packers packers, Path folder) throws IOException {
        Scratch.empty(folder);
        JobTimer race = new JobTimer();
        Function<String, Path> archiveOf = name -> folder.resolve(name + ".archive");
        entrants(packers).forEach((name, packer) -> {
            Path archive = archiveOf.apply(name);
            race.add(name, () -> Scratch.remove(archive), packer.apply(archive));
        });
        Results seconds = race.run(corpus, setting.runsOr(1));
        Results bytes = new Results();
        for (String name : seconds.names()) {
            bytes.put(name, Files.size(archiveOf.apply(name)));
            details.put(name, corpus + ", MB", Figures.megabytes(bytes.get(name)));
            details.put(name, corpus + ", s", Figures.fixed(seconds.get(name), 2));
        }
        for (int level : levels) {
            Path output = folder.resolve("output");
            Job.hufar("extract", "-q", archiveOf.apply(hufar(level)), "-C", output)
                    .run();
            packers.requireRestoredIn(output);
            Scratch.remove(output);
        }
        judge(corpus, bytes, seconds);
        Path chart = Files.createDirectories(charts).resolve("levels-" + corpus + ".svg");
        Files.writeString(
                chart, LevelsChart.draw(corpus, Math.max(1, TreeListing.size(packers.tree())), bytes, seconds));
        System.err.println("drew " + chart);
    }

    private Map<String, Function<Path, Job>> entrants(Packers packers) {
        Map<String, Function<Path, Job>> entrants = new LinkedHashMap<>();
        for (int level : levels) {
            entrants.put(hufar(level), archive -> packers.hufar(archive, "--level", level, "-T", Packers.THREADS));
        }
        for (Peer peer : peers) {
            switch (peer) {
                case ZSTD1 -> entrants.put("zstd -1", archive -> packers.zstd(archive, 1));
                case ZSTD3 -> entrants.put("zstd -3", archive -> packers.zstd(archive, 3));
                case ZSTD9 -> entrants.put("zstd -9", archive -> packers.zstd(archive, 9));
                case ZSTD19 -> entrants.put("zstd -19", archive -> packers.zstd(archive, 19));
                case ZIP -> entrants.put("zip -6", packers::zip);
                case PIGZ -> entrants.put("pigz -6", packers::pigz);
                case NONE -> {}
            }
        }
        return entrants;
    }

    private void judge(String corpus, Results bytes, Results seconds) {
        against(corpus, "size", bytes, 1, "zstd -1", 1);
        against(corpus, "size", bytes, 3, "zstd -3", 1);
        against(corpus, "size", bytes, 6, "zstd -9", 0.95);
        against(corpus, "size", bytes, 9, "zstd -19", 1.02);
        against(corpus, "time", seconds, 9, "zstd -19", 0.5);
        if (levels.size() > 1) {
            String larger = IntStream.range(1, levels.size())
                    .filter(at -> bytes.ratio(hufar(levels.get(at)), hufar(levels.get(at - 1))) >= 1)
                    .mapToObj(at -> levels.get(at).toString())
                    .collect(Collectors.joining(", "));
            targets.put(
                    "each level smaller than the one before",
                    corpus,
                    larger.isEmpty() ? "yes" : "**missed at " + larger + "**");
        }
    }

    private void against(String corpus, String measure, Results results, int level, String peer, double most) {
        targets.put(
                "level " + level + ", " + measure + " against `" + peer + "`",
                corpus,
                Target.atMost(most).judge(results.ratio(hufar(level), peer), 3));
    }

    private static String hufar(int level) {
        return "hufar -" + level;
    }
}
