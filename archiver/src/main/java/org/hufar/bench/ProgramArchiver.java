package org.hufar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;

/**
 * Installed programs, started without a shell in the tree's own directory. Two commands are joined by a pipe, with the
 * archive at its far end; a single one finds the archive's path in place of {@link #ARCHIVE}.
 */
record ProgramArchiver(List<List<String>> creating, List<List<String>> extracting, boolean keepsModes)
        implements Archiver {
    static final String ARCHIVE = "{archive}";

    /** These would change what the programs do behind the name in the table. */
    private static final Set<String> HIDDEN_OPTIONS = Set.of(
            "ZIP",
            "ZIPOPT",
            "UNZIP",
            "UNZIPOPT",
            "TAR_OPTIONS",
            "GZIP",
            "PIGZ",
            "XZ_DEFAULTS",
            "XZ_OPT",
            "ZSTD_CLEVEL");

    private static final long POLL_MILLIS = 50;
    private static final int LONGEST_COMPLAINT = 300;

    @Override
    public void create(Path tree, Path archive, OperationContext context) throws IOException {
        List<ProcessBuilder> stages = stages(creating, tree, archive);
        if (stages.size() > 1) {
            stages.get(stages.size() - 1).redirectOutput(archive.toFile());
        }
        runToEnd(stages, archive, context);

        try (FileChannel file = FileChannel.open(archive, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        OutputFile.sync(requireNonNull(archive.getParent()));
    }

    @Override
    public void extract(Path archive, Path tree, OperationContext context) throws IOException {
        List<ProcessBuilder> stages = stages(extracting, tree, archive);
        if (stages.size() > 1) {
            stages.get(0).redirectInput(archive.toFile());
        }
        runToEnd(stages, archive, context);
    }

    private static List<ProcessBuilder> stages(List<List<String>> commands, Path tree, Path archive) {
        // A relative path holds nothing of the user's choosing, which a program might read as a pattern.
        String relative = tree.relativize(archive).toString();
        List<ProcessBuilder> stages = new ArrayList<>();
        for (List<String> command : commands) {
            ProcessBuilder stage = new ProcessBuilder(command.stream()
                    .map(word -> word.equals(ARCHIVE) ? relative : word)
                    .toList());
            stage.environment().keySet().removeAll(HIDDEN_OPTIONS);
            stages.add(stage.directory(tree.toFile())
                    .redirectError(Redirect.appendTo(log(archive).toFile())));
        }
        stages.get(stages.size() - 1)
                .redirectOutput(Redirect.appendTo(log(archive).toFile()));
        return stages;
    }

    private static Path log(Path archive) {
        return archive.resolveSibling("log");
    }

    private static void runToEnd(List<ProcessBuilder> stages, Path archive, OperationContext context)
            throws IOException {
        List<Process> processes = ProcessBuilder.startPipeline(stages);
        try {
            processes.get(0).getOutputStream().close();
            for (Process process : processes) {
                while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    context.checkCancelled();
                }
            }
        } catch (InterruptedException interrupted) {
            throw ZipThreads.failure(interrupted);
        } finally {
            for (Process process : processes) {
                if (process.isAlive()) {
                    process.destroyForcibly().onExit().join();
                }
            }
        }
        for (int index = processes.size() - 1; index >= 0; index--) {
            int code = processes.get(index).exitValue();
            if (code != 0) {
                Path program = Path.of(stages.get(index).command().get(0)).getFileName();
                throw new IOException(program + " ended with code " + code + complaint(archive));
            }
        }
    }

    private static String complaint(Path archive) throws IOException {
        try (InputStream log = Files.newInputStream(log(archive))) {
            return new String(log.readNBytes(LONGEST_COMPLAINT), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .findFirst()
                    .map(line -> ": " + line.strip())
                    .orElse("");
        }
    }
}
