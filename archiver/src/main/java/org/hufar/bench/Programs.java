package org.hufar.bench;

import static org.hufar.bench.ProgramArchiver.ARCHIVE;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** The rivals that run as whole processes, each at its default level. */
public final class Programs {
    /** The name of hufar as a process. */
    public static final String HUFAR = "hufar";

    static final String ZIP = "Info-ZIP";

    private final String searchPath;
    private final Consumer<String> leftOut;
    private final List<Tool> found = new ArrayList<>();

    private Programs(String searchPath, Consumer<String> leftOut) {
        this.searchPath = searchPath;
        this.leftOut = leftOut;
    }

    /**
     * Returns hufar and those of the others that are installed.
     *
     * @param hufar the words that start hufar
     * @param searchPath the value of {@code PATH}
     * @param leftOut hears a sentence about each rival that is not installed
     */
    public static List<Tool> installed(List<String> hufar, int threads, String searchPath, Consumer<String> leftOut) {
        Programs programs = new Programs(searchPath, leftOut);
        String count = Integer.toString(threads);
        Archiver itself = new ProgramArchiver(
                List.of(join(hufar, "create", "-q", "-T", count, ARCHIVE, ".")),
                List.of(join(hufar, "extract", "-q", "-T", count, "--no-same-owner", ARCHIVE)),
                true);
        programs.found.add(new Tool(HUFAR, threads, Tool.Kind.PROCESS, itself));

        programs.add(ZIP, 1, true, "zip -q -r -y -6 " + ARCHIVE + " .", "unzip -q -^ " + ARCHIVE);
        programs.addTar("pigz", threads, "-6 -p " + count, "-p " + count);
        programs.addTar("zstd", threads, "-3 -T" + count, "");
        programs.addTar("xz", threads, "-6 -T" + count, "-T" + count);
        String sevenZip = Stream.of("7zz", "7z", "7za")
                .filter(name -> programs.locate(name) != null)
                .findFirst()
                .orElse("7z");
        String common = " -bso0 -bsp0 -y -snl -mmt" + count + " " + ARCHIVE;
        programs.add("7-Zip", threads, false, sevenZip + " a -t7z" + common + " .", sevenZip + " x" + common);
        return List.copyOf(programs.found);
    }

    private void addTar(String program, int threads, String packing, String unpacking) {
        add(
                "tar | " + program,
                threads,
                true,
                "tar -cf - . | " + program + " -q -c " + packing,
                program + " -q -d -c " + unpacking + " | tar -xpf - --no-same-owner");
    }

    private void add(String name, int threads, boolean keepsModes, String creating, String extracting) {
        Set<String> missing = new TreeSet<>();
        Archiver archiver = new ProgramArchiver(commands(creating, missing), commands(extracting, missing), keepsModes);
        if (missing.isEmpty()) {
            found.add(new Tool(name, threads, Tool.Kind.PROCESS, archiver));
        } else {
            leftOut.accept(name + " is left out: there is no " + String.join(" or ", missing) + " on the PATH");
        }
    }

    /** Splits one of the pipelines above into commands, and finds their programs. */
    private List<List<String>> commands(String pipeline, Set<String> missing) {
        List<List<String>> commands = new ArrayList<>();
        for (String command : pipeline.split("\\|", -1)) {
            String[] words = command.strip().split(" ", -1);
            Path program = locate(words[0]);
            if (program == null) {
                missing.add(words[0]);
            } else {
                words[0] = program.toString();
                commands.add(List.of(words));
            }
        }
        return commands;
    }

    private @Nullable Path locate(String program) {
        for (String directory : searchPath.split(File.pathSeparator, -1)) {
            try {
                Path path = Path.of(directory, program);
                if (!directory.isEmpty() && Files.isRegularFile(path) && Files.isExecutable(path)) {
                    return path.toAbsolutePath();
                }
            } catch (InvalidPathException unusable) {
                leftOut.accept("the PATH's " + Name.of(directory) + " cannot be searched for " + program);
            }
        }
        return null;
    }

    private static List<String> join(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toList();
    }
}
