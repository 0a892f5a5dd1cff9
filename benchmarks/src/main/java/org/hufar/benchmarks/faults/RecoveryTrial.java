package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.hufar.Hufar;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.JobTimer;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.Target;
import org.hufar.model.ArchiveException;
import org.hufar.model.Execution;
import org.hufar.model.Output;

/** What 5% of recovery records cost, and whether they mend what they promise to. */
final class RecoveryTrial {
    private static final int HOLES = 20;
    private static final int HOLE_SIZE = 4096;
    private static final String RESULT = "Measured (target)";

    private final Scratch scratch;
    private final SplittableRandom random;
    private final Grid table = new Grid("`--recovery 5%`");
    private int violations;

    RecoveryTrial(Scratch scratch, long seed) {
        this.scratch = scratch;
        this.random = new SplittableRandom(seed);
    }

    /** Prints the results and returns the number of violations. A slow run is marked, but is none. */
    int run(Path corpus, int runs) throws IOException {
        Path plain = scratch.resolve("plain.hufar");
        Path guarded = scratch.resolve("guarded.hufar");
        JobTimer race = new JobTimer();
        race.add(
                "plain",
                () -> Scratch.remove(plain),
                Job.hufar("create", "-q", "--recovery", "0", plain, "-C", corpus, "."));
        Path usual = scratch.resolve("usual.hufar");
        race.add("default", () -> Scratch.remove(usual), Job.hufar("create", "-q", usual, "-C", corpus, "."));
        race.add(
                "recovery",
                () -> Scratch.remove(guarded),
                Job.hufar("create", "-q", "--recovery", "5%", guarded, "-C", corpus, "."));
        Results seconds = race.run("create", runs);
        Grid byDefault = new Grid("The default parity");
        byDefault.put(
                "growth of the archive, %",
                RESULT, Target.atMost(0.5).judge(100.0 * Files.size(usual) / Files.size(plain) - 100, 2));
        byDefault.put(
                "create takes longer by, %",
                RESULT, Target.atMost(3).judge(100 * seconds.ratio("default", "plain") - 100, 1));
        byDefault.print();
        double growth = 100.0 * Files.size(guarded) / Files.size(plain) - 100;
        Target mostGrowth = Target.atMost(6);
        violations += mostGrowth.isMetBy(growth) ? 0 : 1;
        table.put("growth of the archive, %", RESULT, mostGrowth.judge(growth, 2));
        table.put(
                "create as a whole process, without and with, s",
                RESULT,
                Figures.seconds(seconds.get("plain")) + " and " + Figures.seconds(seconds.get("recovery")));
        table.put(
                "create takes longer by, %",
                RESULT, Target.atMost(30).judge(100 * seconds.ratio("recovery", "plain") - 100, 0));
        repairs(Files.readAllBytes(guarded), runs);
        table.print();
        return violations;
    }

    private void repairs(byte[] whole, int runs) throws IOException {
        int burst = whole.length / 50;
        repair("20 scattered 4 KiB holes", whole, runs, this::withHoles);
        repair("a burst of 2% at the start", whole, 1, copy -> withBurst(copy, 0, burst));
        repair("a burst of 2% at the end", whole, 1, copy -> withBurst(copy, copy.length - burst, burst));
        repair(
                "a burst of 2% anywhere",
                whole, runs, copy -> withBurst(copy, random.nextInt(copy.length - burst), burst));
        repair("the loss of the last 1%", whole, 1, copy -> Arrays.copyOf(copy, copy.length - copy.length / 100));
    }

    private void repair(String what, byte[] whole, int tries, UnaryOperator<byte[]> damage) throws IOException {
        int mended = 0;
        for (int attempt = 0; attempt < tries; attempt++) {
            Path damaged = Files.write(scratch.resolve("damaged.hufar"), damage.apply(whole.clone()));
            Path repaired = scratch.resolve("repaired.hufar");
            Scratch.remove(repaired);
            try {
                boolean promised = Hufar.verify(damaged).repairable();
                Hufar.repair(damaged, Output.of(repaired), Execution.DEFAULT);
                mended += promised && Arrays.equals(whole, Files.readAllBytes(repaired)) ? 1 : 0;
            } catch (ArchiveException failure) {
                System.err.println("VIOLATION after " + what + ": " + failure.getMessage());
            }
        }
        violations += tries - mended;
        table.put(
                "called repairable and repaired byte for byte after " + what,
                RESULT,
                mended + " of " + tries + (mended < tries ? " **missed**" : ""));
    }

    private byte[] withHoles(byte[] copy) {
        for (int hole = 0; hole < HOLES; hole++) {
            int start = random.nextInt(Math.max(1, copy.length - HOLE_SIZE));
            Arrays.fill(copy, start, Math.min(copy.length, start + HOLE_SIZE), (byte) 0);
        }
        return copy;
    }

    private byte[] withBurst(byte[] copy, int start, int length) {
        for (int at = start; at < start + length; at++) {
            copy[at] ^= (byte) random.nextInt(1, 256);
        }
        return copy;
    }
}
