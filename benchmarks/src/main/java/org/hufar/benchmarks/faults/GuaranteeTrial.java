package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.Target;
import org.hufar.io.Transfers;

/** Inflicts on large archives the most that the manual says they survive, and repairs them through the launcher. */
final class GuaranteeTrial {
    private static final int MB = 1_000_000;
    private static final int SECTOR = 4096;
    private static final int SPAN = 32 * MB;

    /** The longest first stretch at 5%, in MB. */
    private static final int ONE_STRETCH = 471;

    private static final int LATER_STRETCH = 315;

    private final Scratch scratch;
    private final SplittableRandom random;
    private final Grid table = new Grid("Repaired byte for byte");
    private int violations;

    private record Hole(long start, long length) {}

    GuaranteeTrial(Scratch scratch, long seed) {
        this.scratch = scratch;
        random = new SplittableRandom(seed);
    }

    /** Prints the results, and returns the number of failed repairs. */
    int run() throws IOException {
        for (int megabytes : new int[] {30, 100, 300, 1000}) {
            Path folder = Scratch.empty(scratch.resolve("guarantees"));
            Path data = writeNoise(folder.resolve("data"), megabytes);
            Path archive = folder.resolve("a.hufar");
            String column = Figures.count(megabytes) + " MB";

            Job.hufar("create", "-q", archive, "-C", folder, data.getFileName()).run();
            long size = Files.size(archive);
            table.put("default: growth, %", column, Target.atMost(0.5).judge(100.0 * size / Files.size(data) - 100, 2));
            attempt("default: two sectors in each 32 MB", column, archive, scattered(size, SPAN, 2, SECTOR));
            attempt("default: a burst of 8 KiB in each 32 MB", column, archive, scattered(size, SPAN, 1, 2 * SECTOR));

            Job.hufar("create", "-qf", "--recovery", "5%", archive, "-C", folder, data.getFileName())
                    .run();
            size = Files.size(archive);
            table.put("5%: growth, %", column, Target.atMost(5.9).judge(100.0 * size / Files.size(data) - 100, 2));
            attempt("5%: 20 holes", column, archive, scattered(size, size, 20, SECTOR));
            attempt(
                    "5%: a burst of 2%, or of 5 MB in each stretch",
                    column,
                    archive,
                    megabytes <= ONE_STRETCH
                            ? scattered(size, size, 1, size / 50)
                            : LongStream.iterate(
                                            (long) ONE_STRETCH * MB / 2,
                                            at -> at < (long) megabytes * MB - 5 * MB,
                                            at -> at + (long) (ONE_STRETCH + LATER_STRETCH) * MB / 2)
                                    .mapToObj(at -> new Hole(at, 5 * MB))
                                    .toList());
        }
        Scratch.remove(scratch.resolve("guarantees"));
        table.print();
        return violations;
    }

    private Path writeNoise(Path file, int megabytes) throws IOException {
        byte[] megabyte = new byte[MB];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = 0; count < megabytes; count++) {
                random.nextBytes(megabyte);
                out.write(megabyte);
            }
        }
        return file;
    }

    /** Returns so many holes at random places within each span. */
    private List<Hole> scattered(long size, long span, int count, long length) {
        List<Hole> holes = new ArrayList<>();
        for (long start = 0; start + length < size; start += span) {
            for (int hole = 0; hole < count; hole++) {
                holes.add(new Hole(random.nextLong(start, Math.min(size, start + span) - length), length));
            }
        }
        return holes;
    }

    private void attempt(String what, String column, Path archive, List<Hole> holes) throws IOException {
        Path damaged = Files.copy(archive, archive.resolveSibling("damaged"));
        Path repaired = archive.resolveSibling("repaired");
        try (FileChannel file = FileChannel.open(damaged, StandardOpenOption.WRITE)) {
            for (Hole hole : holes) {
                Transfers.write(file, hole.start, new byte[(int) hole.length], 0, (int) hole.length);
            }
        }
        boolean mended;
        try {
            Job.hufar("repair", "-q", damaged, "-o", repaired).run();
            mended = Files.mismatch(archive, damaged) >= 0 && Files.mismatch(archive, repaired) < 0;
        } catch (IOException failure) {
            mended = false;
        }
        violations += mended ? 0 : 1;
        table.put(what, column, mended ? "yes" : "**no**");
        Files.delete(damaged);
        Files.deleteIfExists(repaired);
    }
}
