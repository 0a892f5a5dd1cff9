package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Preamble;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.TreeListing;
import org.hufar.model.Compression;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code faults} subcommand. */
@Command(
        name = "faults",
        description = "The seeded fault campaign, by default on source. Exits with 1 on any violation.")
public final class FaultsCommand implements Callable<Integer> {
    private static final int SMALL_BLOCK = 128 << 10;
    private static final long SHARD_WEIGHT = 3_000_000;

    /** Making, checking and removing a file takes about as long as this many bytes of content do. */
    private static final long FILE_WEIGHT = 10_000;

    enum Step {
        SMALL,
        WHOLE,
        HALF,
        SNAPSHOTS,
        RECOVERY,
        SECTORS,
        GUARANTEES
    }

    @Mixin
    private Setting setting = new Setting();

    @Option(
            names = "--faults",
            paramLabel = "N",
            description =
                    "Faults in the small archives; the whole archive gets N/200 more, at least 5, snapshots N/5, and sectors N/10 of each kind. Default: 10000.")
    private int faults = 10_000;

    @Option(
            names = "--first",
            paramLabel = "N",
            description = "The number of the first fault, to run one again. Default: 0.")
    private int first;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description = "Of small, whole, half, snapshots, recovery, sectors and guarantees. Default: all.")
    private List<Step> steps = List.of(Step.values());

    @Override
    public Integer call() throws IOException {
        List<String> names = setting.chosen(setting.corpora().names(), List.of("source"));
        Setting.positive("--faults", faults);
        if (first < 0) {
            throw new IllegalArgumentException("--first must not be negative");
        }
        int violations = 0;
        try (Scratch scratch = setting.scratch()) {
            Preamble.print(scratch, List.of());
            for (String name : names) {
                System.out.println("Corpus " + name + ", seed " + seed
                        + ". Every damaged archive is verified, extracted and" + " compared with the originals; one in "
                        + Campaign.SALVAGE_EVERY + ", and each with displaced records, is salvaged as well.\n");
                violations += run(setting.corpora().stage(name, scratch), scratch);
            }
        }
        System.out.println("Violations: " + violations + ".");
        return violations == 0 ? 0 : 1;
    }

    private int run(Path corpus, Scratch scratch) throws IOException {
        int violations = 0;
        if (steps.contains(Step.SMALL)) {
            List<Subject> shards = shards(corpus, scratch.resolve("shard"));
            describe(shards, SMALL_BLOCK);
            violations += new Campaign(shards, seed).run("Small archives", numbers(faults), scratch);
        }
        if (steps.contains(Step.WHOLE) || steps.contains(Step.HALF)) {
            List<Path> inputs = TreeListing.children(corpus).stream()
                    .map(corpus::relativize)
                    .toList();
            Subject whole =
                    new Subject(corpus, inputs, Compression.DEFAULT.withRecoveryPercent(0), scratch.resolve("whole"));
            describe(List.of(whole), Compression.DEFAULT.blockSize());
            if (steps.contains(Step.WHOLE)) {
                int count = Math.max(Injury.Kind.values().length, faults / 200);
                violations +=
                        new Campaign(List.of(whole), seed).run("One archive without parity", numbers(count), scratch);
            }
            if (steps.contains(Step.HALF)) {
                violations += cutAtHalf(whole, scratch);
            }
        }
        if (steps.contains(Step.SNAPSHOTS)) {
            violations += new HistoryCampaign(scratch, seed).run(corpus, numbers(Math.max(1, faults / 5)));
        }
        if (steps.contains(Step.RECOVERY)) {
            violations += new RecoveryTrial(scratch, seed).run(corpus, setting.runs());
        }
        if (steps.contains(Step.SECTORS)) {
            violations += new SectorCampaign(scratch, seed).run(corpus, first, Math.max(1, faults / 10));
        }
        if (steps.contains(Step.GUARANTEES)) {
            violations += new GuaranteeTrial(scratch, seed).run();
        }
        return violations;
    }

    private IntStream numbers(int count) {
        return IntStream.range(first, first + count);
    }

    private static List<Subject> shards(Path corpus, Path archive) throws IOException {
        Compression compression = Compression.DEFAULT.withBlockSize(SMALL_BLOCK).withRecoveryPercent(0);
        List<Subject> shards = new ArrayList<>();
        List<Path> leaves = TreeListing.leaves(corpus);
        if (leaves.isEmpty()) {
            throw new IllegalArgumentException(corpus + " is empty");
        }
        for (int next = 0; next < leaves.size(); ) {
            List<Path> inputs = new ArrayList<>();
            for (long weight = 0; weight < SHARD_WEIGHT && next < leaves.size(); next++) {
                Path leaf = leaves.get(next);
                inputs.add(corpus.relativize(leaf));
                weight += FILE_WEIGHT + (Files.isSymbolicLink(leaf) ? 0 : Files.size(leaf));
            }
            shards.add(new Subject(corpus, inputs, compression, archive));
        }
        return shards;
    }

    private static void describe(List<Subject> subjects, int blockSize) {
        System.out.println("The corpus packed as " + subjects.size()
                + (subjects.size() == 1 ? " archive: " : " archives: ")
                + Figures.fixed(
                        subjects.stream()
                                .mapToInt(subject -> subject.members().size())
                                .sum(),
                        0) + " files and links in "
                + subjects.stream().mapToLong(Subject::blockCount).sum() + " blocks of up to " + blockSize / 1024
                + " KiB, "
                + Figures.megabytes(subjects.stream().mapToLong(Subject::size).sum()) + " MB in all.\n");
    }

    private static int cutAtHalf(Subject whole, Scratch scratch) throws IOException {
        Injury cut = whole.injector().cut(whole.size() / 2);
        Trial trial = new Trial(whole, cut).run(scratch.resolve("half"), true);
        long before =
                whole.members().stream().filter(member -> member.survives(cut)).count();
        System.out.println("Cut at half: " + Figures.count(before) + " files lay in whole blocks before the cut, and "
                + Figures.fixed(whole.members().size() - trial.lostFiles(), 0) + " came back.\n");
        trial.breaches().values().forEach(breach -> System.err.println("VIOLATION after the cut at half: " + breach));
        return trial.breaches().isEmpty() ? 0 : 1;
    }
}
