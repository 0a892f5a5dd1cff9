package org.hufar.benchmarks.process;

import static org.hufar.benchmarks.process.Packers.THREADS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.JobTimer;
import org.hufar.benchmarks.rig.Release;
import org.hufar.benchmarks.rig.Results;
import org.hufar.benchmarks.rig.TreeListing;

/** The races on one corpus. */
final class Comparison {
    static final String HUFAR = "hufar";
    static final String ONE_THREAD = "hufar -T 1";
    static final String ZIP = "zip -6";
    static final String PIGZ = "tar | pigz -6";
    static final String ZSTD = "tar | zstd -3";
    static final String UNZIP = "unzip";
    static final String UNZSTD = "zstd -d | tar";
    static final String UNZIP_TEST = "unzip -t";

    static final String NO_PARITY = "hufar --recovery 0";
    private static final String SMALL_HEAP = "-Xmx256m";

    enum Step {
        CREATE,
        EXTRACT,
        VERIFY,
        THREADS,
        IDENTITY
    }

    enum Peer {
        ZIP,
        PIGZ,
        ZSTD,
        RELEASE,
        NONE;

        Stream<String> tools() {
            return switch (this) {
                case ZIP -> Stream.of("zip", "unzip");
                case PIGZ -> Stream.of("tar", "pigz");
                case ZSTD -> Stream.of("tar", "zstd");
                case RELEASE, NONE -> Stream.empty();
            };
        }
    }

    private final String name;
    private final Packers packers;
    private final Path folder;
    private final List<Step> steps;
    private final List<Peer> peers;
    private final Path archive;
    private final Path zip;
    private final Path zstd;
    private final Path released;
    private final Path output;

    Comparison(String name, Path corpus, Path folder, List<Step> steps, List<Peer> peers) {
        this.name = name;
        this.packers = new Packers(corpus);
        this.folder = folder;
        this.steps = steps;
        this.peers = peers;
        archive = folder.resolve("archive.hufar");
        zip = folder.resolve("archive.zip");
        zstd = folder.resolve("archive.tar.zst");
        released = folder.resolve("released.hufar");
        output = folder.resolve("output");
    }

    void measure(int runs, ComparisonTables tables) throws IOException {
        Scratch.empty(folder);
        create(runs, tables);
        if (steps.contains(Step.EXTRACT)) {
            tables.addExtract(name, extractRace().run(name + ", extract", runs));
        }
        if (steps.contains(Step.VERIFY) || steps.contains(Step.THREADS)) {
            tables.addVerify(name, verifyRace().run(name + ", verify", runs));
        }
        if (steps.contains(Step.IDENTITY)) {
            requireRoundTrip(extract());
            tables.addIdentical(name, "comes back identical");
            Scratch.remove(archive);
            packers.hufar(archive, "-T", THREADS).withJvmFlag(SMALL_HEAP).run();
            requireRoundTrip(extract().withJvmFlag(SMALL_HEAP));
            tables.addIdentical(name, "also with `" + SMALL_HEAP + "`");
        }
    }

    /** The other steps need the archives, so they are made once even when this step is not timed. */
    private void create(int runs, ComparisonTables tables) throws IOException {
        JobTimer race = new JobTimer();
        Map<String, Path> archives = new LinkedHashMap<>();
        Path single = folder.resolve("one-thread.hufar");
        Path gzip = folder.resolve("archive.tar.gz");
        enter(race, archives, HUFAR, archive, packers.hufar(archive, "-T", THREADS));
        if (steps.contains(Step.THREADS)) {
            enter(race, archives, ONE_THREAD, single, packers.hufar(single, "-T", 1));
        }
        if (peers.contains(Peer.RELEASE)) {
            enter(
                    race,
                    archives,
                    Release.NAME,
                    released,
                    packers.hufar(Release.launcher(), released, List.of("-T", THREADS)));
        }
        if (peers.contains(Peer.ZIP)) {
            enter(race, archives, ZIP, zip, packers.zip(zip));
        }
        if (peers.contains(Peer.PIGZ) && steps.contains(Step.CREATE)) {
            enter(race, archives, PIGZ, gzip, packers.pigz(gzip));
        }
        if (peers.contains(Peer.ZSTD)) {
            enter(race, archives, ZSTD, zstd, packers.zstd(zstd, 3));
        }
        boolean timed = steps.contains(Step.CREATE) || steps.contains(Step.THREADS);
        Results seconds = race.run(name + ", create", timed ? runs : 1);
        if (archives.remove(ONE_THREAD) != null && Files.mismatch(archive, single) >= 0) {
            throw new IOException(name + ": the archive's bytes depend on the number of threads");
        }
        Results sizes = new Results();
        sizes.put("files", TreeListing.size(packers.tree()));
        for (Map.Entry<String, Path> made : archives.entrySet()) {
            sizes.put(made.getKey(), Files.size(made.getValue()));
        }
        Path unprotected = folder.resolve("no-parity.hufar");
        packers.hufar(unprotected, "--recovery", 0).run();
        sizes.put(NO_PARITY, Files.size(unprotected));
        Files.delete(unprotected);
        tables.addSizes(name, sizes);
        if (timed) {
            tables.addCreate(name, seconds);
        }
    }

    private static void enter(JobTimer race, Map<String, Path> archives, String entrant, Path made, Job job) {
        archives.put(entrant, made);
        race.add(entrant, () -> Scratch.remove(made), job);
    }

    private JobTimer extractRace() throws IOException {
        JobTimer race = new JobTimer();
        JobTimer.Preparation clear = () -> Scratch.empty(output);
        race.add(HUFAR, clear, extract());
        if (peers.contains(Peer.RELEASE)) {
            race.add(
                    Release.NAME,
                    clear,
                    Job.of(Release.launcher(), "extract", "-q", "-T", THREADS, released, "-C", output));
        }
        if (peers.contains(Peer.ZIP)) {
            race.add(UNZIP, clear, Job.of("unzip", "-q", zip, "-d", output));
        }
        if (peers.contains(Peer.ZSTD)) {
            race.add(UNZSTD, clear, Job.of("zstd", "-dc", zstd).pipe("tar", "-xf", "-", "-C", output));
        }
        return race;
    }

    private JobTimer verifyRace() {
        JobTimer race = new JobTimer();
        race.add(HUFAR, Job.hufar("verify", "-q", "-T", THREADS, archive));
        if (steps.contains(Step.THREADS)) {
            race.add(ONE_THREAD, Job.hufar("verify", "-q", "-T", 1, archive));
        }
        if (peers.contains(Peer.ZIP) && steps.contains(Step.VERIFY)) {
            race.add(UNZIP_TEST, Job.of("unzip", "-tq", zip));
        }
        return race;
    }

    private Job extract() {
        return Job.hufar("extract", "-q", "-T", THREADS, archive, "-C", output);
    }

    private void requireRoundTrip(Job extraction) throws IOException {
        Scratch.empty(output);
        extraction.run();
        packers.requireRestoredIn(output);
    }
}
