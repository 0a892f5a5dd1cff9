package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bench.Scratch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every subcommand takes. */
public final class Setting {
    @Option(
            names = "--corpora",
            paramLabel = "DIR",
            description = "A folder with one subfolder a corpus. Default: benchmarks/corpora, fetched as needed.")
    private @Nullable Path corpora;

    @Option(names = "--work", paramLabel = "DIR", description = "Where to make a scratch folder. Default: /dev/shm.")
    private Path work = Path.of("/dev/shm");

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "Only these corpora or parts.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "How many runs each median is taken of. Default: 5, and 1 for levels.")
    private @Nullable Integer runs;

    /** Returns the checkout that the benchmarks were started from. */
    public static Path checkout() {
        return Path.of(System.getProperty("hufar.root", ".")).toAbsolutePath();
    }

    /** Returns the corpora. */
    public Corpora corpora() {
        return corpora == null
                ? new Corpora(checkout().resolve("benchmarks/corpora"), true)
                : new Corpora(corpora, false);
    }

    /** Makes a scratch folder. */
    public Scratch scratch() throws IOException {
        return new Scratch(Files.createDirectories(work).toRealPath());
    }

    /** Refuses to go on without this much room, since a tmpfs that fills up takes the machine's memory. */
    public static void requireRoom(Scratch scratch, long bytes) throws IOException {
        if (Files.getFileStore(scratch.root()).getUsableSpace() < bytes) {
            throw new IOException(
                    scratch.root() + " needs " + Figures.megabytes(bytes) + " MB free; use --work or --shrink");
        }
    }

    /** Returns the names asked for, each of which must be known, or else all that are known. */
    public List<String> chosen(List<String> known) {
        return chosen(known, known);
    }

    /** Returns the names asked for, each of which must be known, or else the usual ones. */
    public List<String> chosen(List<String> known, List<String> usual) {
        List<String> chosen = only.isEmpty() ? usual : only.stream().distinct().toList();
        for (String name : chosen) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no " + name + "; --only takes " + String.join(", ", known));
            }
        }
        return chosen;
    }

    /** Returns the number of runs: five, unless the user chose. */
    public int runs() {
        return runsOr(5);
    }

    /** Returns the number of runs that the user chose, or else the given one. */
    public int runsOr(int usual) {
        return runs == null ? usual : positive("--runs", runs);
    }

    /** Returns an option's value, which must be at least 1. */
    public static int positive(String option, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(option + " must be at least 1");
        }
        return value;
    }
}
