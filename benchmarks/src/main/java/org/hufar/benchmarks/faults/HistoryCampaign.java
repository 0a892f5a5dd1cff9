package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hufar.Hufar;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.TreeListing;
import org.hufar.format.RecordType;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Damage;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.hufar.model.Verification;

/** Injures an archive with several snapshots, and extracts every one of them. The kinds of fault are those of {@link Campaign}. */
final class HistoryCampaign {
    private static final int SNAPSHOTS = 6;
    private static final int FILES = 30;
    private static final int LARGEST = 40_000;

    private final Scratch scratch;
    private final long seed;
    private final List<Path> trees = new ArrayList<>();
    private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
    private int violations;

    HistoryCampaign(Scratch scratch, long seed) {
        this.scratch = scratch;
        this.seed = seed;
    }

    /** Runs the numbered trials, prints what they found, and returns the number that broke a rule. */
    int run(Path corpus, IntStream numbers) throws IOException {
        List<Path> files = TreeListing.files(corpus).stream()
                .filter(file -> file.toFile().length() <= LARGEST)
                .toList();
        if (files.isEmpty()) {
            throw new IllegalArgumentException(corpus + " has no small files to make a history of");
        }
        List<Injector> injectors = List.of(record(files, true), record(files, false));
        try {
            numbers.parallel().forEach(number -> trial(number, injectors.get(number % 2)));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        Grid table = new Grid("Archives of " + SNAPSHOTS + " snapshots");
        counts.forEach((kind, row) -> row.forEach((column, count) -> table.put(kind, column, Figures.fixed(count, 0))));
        table.print();
        return violations;
    }

    /** Makes an archive in which files are replaced, copied and removed, and keeps each snapshot's tree. */
    private Injector record(List<Path> files, boolean dedup) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path tree = Scratch.empty(scratch.resolve("history"));
        Path archive = scratch.resolve("history.hufar");
        CreateOptions options = CreateOptions.DEFAULT.withDirectory(tree).withReproducibleTime(Instant.EPOCH);
        trees.clear();
        for (int number = 1; number <= SNAPSHOTS; number++) {
            for (int change = 0; change < (number == 1 ? FILES : 2); change++) {
                Path file = files.get(random.nextInt(files.size()));
                Files.copy(file, tree.resolve("f" + random.nextInt(FILES)), StandardCopyOption.REPLACE_EXISTING);
                Files.copy(file, tree.resolve("copy" + number), StandardCopyOption.REPLACE_EXISTING);
            }
            Files.deleteIfExists(tree.resolve("f" + random.nextInt(FILES)));
            if (number == 1) {
                Compression compression = Compression.DEFAULT
                        .withBlockSize(64 << 10)
                        .withDedup(dedup)
                        .withRecoveryPercent(0);
                Hufar.create(
                        Output.of(archive).withReplace(true),
                        List.of(Path.of(".")),
                        options.withCompression(compression),
                        Execution.DEFAULT);
            } else {
                Hufar.update(Input.of(archive), List.of(Path.of(".")), options, Execution.DEFAULT);
            }
            trees.add(Scratch.empty(scratch.resolve("snapshot" + number)));
            Job.of("cp", "-a", tree.resolve("."), trees.get(number - 1)).run();
        }
        byte[] bytes = Files.readAllBytes(archive);
        return new Injector(bytes, Extent.of(bytes));
    }

    private void trial(int number, Injector injector) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        Injury.Kind[] kinds = Injury.Kind.values();
        Injury injury = injector.inflict(kinds[number % kinds.length], random);
        Map<Rule, String> breaches = new EnumMap<>(Rule.class);
        try {
            Path folder = Scratch.empty(scratch.resolve("trial-" + number));
            try {
                judge(injury, folder, breaches);
            } catch (IOException | RuntimeException failure) {
                breaches.put(Rule.ORDERLY, failure.toString());
            }
            Scratch.remove(folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        count(number, injury, breaches);
    }

    private void judge(Injury injury, Path folder, Map<Rule, String> breaches) throws IOException {
        Path archive = Files.write(folder.resolve("archive"), injury.bytes());
        Verification verification = Hufar.verify(archive);
        long firstHit = injury.touched().stream().mapToLong(Extent::start).min().orElse(Long.MAX_VALUE);
        List<Extent> footers = new ArrayList<>();
        for (Extent extent :
                Extent.of(Arrays.copyOf(injury.bytes(), firstHit == Long.MAX_VALUE ? 0 : (int) firstHit))) {
            if (extent.type() == RecordType.FOOTER) {
                footers.add(extent);
            }
        }
        // A cut at the very end of a snapshot leaves the archive as it was then.
        boolean older = !footers.isEmpty() && footers.get(footers.size() - 1).end() == injury.bytes().length;
        if (verification.damage().isEmpty() && !older) {
            breaches.put(Rule.DETECTED, "verify found no damage");
        }
        boolean harmless = injury.sparesAllData()
                && injury.kind() != Injury.Kind.TRUNCATION
                && injury.kind() != Injury.Kind.ZEROED_SECTOR;
        for (int number = 1; number <= SNAPSHOTS; number++) {
            boolean mustBeWhole = harmless || number <= footers.size();
            judgeSnapshot(
                    Input.of(archive).withSnapshot(number),
                    folder.resolve("" + number),
                    mustBeWhole,
                    verification,
                    breaches);
        }
    }

    private void judgeSnapshot(
            Input snapshot, Path output, boolean mustBeWhole, Verification verification, Map<Rule, String> breaches)
            throws IOException {
        long number = snapshot.snapshot();
        Path tree = trees.get((int) number - 1);
        boolean failed = false;
        try {
            Hufar.extract(snapshot, Files.createDirectory(output), ExtractOptions.DEFAULT, Execution.DEFAULT);
        } catch (ArchiveException | RefusedException damage) {
            failed = true;
        }
        // Where a whole update is lost, hufar says that older versions may stand in its place.
        boolean warned = failed
                && !mustBeWhole
                && verification.damage().stream()
                        .anyMatch(fault -> fault.offset() < 0
                                || fault.kind() == Damage.Kind.TRUNCATED
                                || fault.description().contains("no footer"));
        for (Path file : TreeListing.files(output)) {
            if (!isVersionIn(warned ? trees.subList(0, (int) number) : List.of(tree), file)) {
                breaches.put(Rule.RIGHT_BYTES, "snapshot " + number + " left " + file.getFileName());
            }
        }
        for (Path file : TreeListing.files(tree)) {
            Name name = Name.of(file.getFileName().toString());
            boolean lost = !Files.exists(output.resolve(name.text()));
            boolean named = verification.damage().stream()
                    .anyMatch(fault -> fault.snapshots()
                            .getOrDefault(name, fault.files().contains(name) ? List.of(1L) : List.of())
                            .contains(number));
            if (lost && (mustBeWhole || !failed)) {
                breaches.put(failed ? Rule.CONTAINED : Rule.DETECTED, "snapshot " + number + " lost " + name);
            } else if (lost ? !named && !warned && isListed(snapshot) : named) {
                breaches.put(
                        Rule.NAMED_EXACTLY,
                        name + " in snapshot " + number
                                + (lost ? " was lost, but not named" : " was named, but not lost"));
            }
        }
    }

    private static boolean isListed(Input snapshot) throws IOException {
        List<Long> numbers = new ArrayList<>();
        try {
            Hufar.snapshots(snapshot, found -> numbers.add(found.number()), Execution.DEFAULT);
        } catch (ArchiveException damage) {
            return numbers.contains(snapshot.snapshot());
        }
        return numbers.contains(snapshot.snapshot());
    }

    private static boolean isVersionIn(List<Path> trees, Path file) throws IOException {
        for (Path tree : trees) {
            Path original = tree.resolve(file.getFileName());
            if (Files.exists(original) && Files.mismatch(original, file) < 0) {
                return true;
            }
        }
        return false;
    }

    private synchronized void count(int number, Injury injury, Map<Rule, String> breaches) {
        Map<String, Integer> row = counts.computeIfAbsent(injury.kind().label, kind -> new LinkedHashMap<>());
        row.merge("faults", 1, Integer::sum);
        for (Rule rule : Rule.values()) {
            row.merge(rule.breach, breaches.containsKey(rule) ? 1 : 0, Integer::sum);
        }
        if (!breaches.isEmpty() && ++violations <= Campaign.MOST_SHOWN) {
            System.err.println("VIOLATION in snapshots, fault " + number + ", " + injury.description() + ": "
                    + String.join("; ", breaches.values()));
        }
    }
}
