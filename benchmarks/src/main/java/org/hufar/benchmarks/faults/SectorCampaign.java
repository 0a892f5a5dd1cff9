package org.hufar.benchmarks.faults;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hufar.Hufar;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.TreeListing;
import org.hufar.crypto.Argon2;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.OperationContext;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.pipeline.BlockPlanner;

/** Zeroes two sectors of an archive with the default parity, extracts it and repairs it. No file may be lost. */
final class SectorCampaign {
    private static final int SECTOR = 4096;
    private static final long ARCHIVE = 1_300_000;
    private static final int LARGEST_FILE = 400_000;
    private static final int SMALLEST_FILE = 20_000;
    private static final int UPDATES = 3;
    private static final Password PASSWORD = Password.onDemand("benchmark"::toCharArray);

    private final Scratch scratch;
    private final long seed;
    private final Grid table = new Grid("Two bad sectors");

    SectorCampaign(Scratch scratch, long seed) {
        this.scratch = scratch;
        this.seed = seed;
    }

    /** Runs so many trials on each kind of archive, prints what they found, and returns the number that failed. */
    int run(Path corpus, int first, int count) throws IOException {
        Path tree = Scratch.empty(scratch.resolve("sectors"));
        Path archive = scratch.resolve("sectors.hufar");
        Iterator<Path> files = TreeListing.files(corpus).stream()
                .filter(file ->
                        file.toFile().length() >= SMALLEST_FILE && file.toFile().length() <= LARGEST_FILE)
                .iterator();
        CreateOptions options = CreateOptions.DEFAULT.withDirectory(tree);
        List<Path> all = List.of(Path.of("."));
        do {
            add(files, tree, 8);
            Hufar.create(Output.of(archive).withReplace(true), all, options, Execution.DEFAULT);
        } while (Files.size(archive) < ARCHIVE);
        int violations = campaign("plain", archive, tree, first, count);

        Path sealed = scratch.resolve("sealed.hufar");
        startEncrypted(sealed);
        Hufar.update(Input.of(sealed).withPassword(PASSWORD), all, options, Execution.DEFAULT);
        violations += campaign("encrypted", sealed, tree, first, count);

        for (int update = 0; update < UPDATES; update++) {
            add(files, tree, 1);
            Hufar.update(Input.of(archive), all, options, Execution.DEFAULT);
        }
        violations += campaign("snapshots", archive, tree, first, count);
        table.print();
        return violations;
    }

    private static void add(Iterator<Path> files, Path tree, int count) throws IOException {
        for (int added = 0; added < count; added++) {
            if (!files.hasNext()) {
                throw new IllegalArgumentException("the corpus has too few files of middling size");
            }
            Files.copy(files.next(), tree.resolve("f" + TreeListing.files(tree).size()));
        }
    }

    /** At the usual cost, deriving the key would be nearly all of the campaign's time. */
    private static void startEncrypted(Path archive) throws IOException {
        MasterKey key = MasterKey.create(PASSWORD, new Argon2(8, 1, 1));
        try (OutputStream out = Files.newOutputStream(archive);
                BlockPlanner planner = BlockPlanner.open(
                        out, true, Compression.DEFAULT, key, new OperationContext(Execution.DEFAULT), entry -> {})) {
            planner.finish();
        }
    }

    private int campaign(String kind, Path archive, Path tree, int first, int count) throws IOException {
        byte[] sound = Files.readAllBytes(archive);
        List<Extent> records = Extent.of(sound);
        List<String> outcomes = IntStream.range(first, first + count)
                .parallel()
                .mapToObj(number -> trial(kind, number, sound, records, tree))
                .toList();
        table.put(kind, "trials", Figures.count(count));
        for (String failure : List.of("lost a file", "not repaired byte for byte", "crash")) {
            table.put(kind, failure, Figures.count(Collections.frequency(outcomes, failure)));
        }
        return count - Collections.frequency(outcomes, "");
    }

    /** Half of the sectors lie anywhere, and the others at a record's header, so that metadata and parity are hit often. */
    private String trial(String kind, int number, byte[] sound, List<Extent> records, Path tree) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        byte[] damaged = sound.clone();
        for (int sector = 0; sector < 2; sector++) {
            long place = random.nextBoolean()
                    ? random.nextInt(sound.length)
                    : records.get(random.nextInt(records.size())).start();
            int start = (int) (place / SECTOR * SECTOR);
            Arrays.fill(damaged, start, Math.min(sound.length, start + SECTOR), (byte) 0);
        }
        String outcome;
        try {
            Path folder = Scratch.empty(scratch.resolve("trial-" + number));
            outcome = judge(Files.write(folder.resolve("archive"), damaged), sound, tree, folder.resolve("output"));
            Scratch.remove(folder);
        } catch (IOException | RuntimeException failure) {
            System.err.println(failure);
            outcome = "crash";
        }
        if (!outcome.isEmpty()) {
            System.err.println("VIOLATION in two sectors, " + kind + ", fault " + number + ": " + outcome);
        }
        return outcome;
    }

    private static String judge(Path archive, byte[] sound, Path tree, Path output) throws IOException {
        try {
            Hufar.extract(
                    Input.of(archive).withPassword(PASSWORD),
                    Files.createDirectory(output),
                    ExtractOptions.DEFAULT,
                    Execution.DEFAULT);
        } catch (ArchiveException damage) {
            if (!String.valueOf(damage.getMessage()).contains("every file came back")) {
                return "lost a file";
            }
        }
        for (Path file : TreeListing.files(tree)) {
            Path restored = output.resolve(file.getFileName());
            if (!Files.exists(restored) || Files.mismatch(file, restored) >= 0) {
                return "lost a file";
            }
        }
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();
        Hufar.repair(archive, Output.of(repaired), Execution.DEFAULT);
        return Arrays.equals(repaired.toByteArray(), sound) ? "" : "not repaired byte for byte";
    }
}
