package org.hufar.benchmarks;

import java.io.IOException;
import java.nio.file.FileSystemException;
import org.hufar.benchmarks.faults.FaultsCommand;
import org.hufar.benchmarks.jmh.JmhCommand;
import org.hufar.benchmarks.process.CompareCommand;
import org.hufar.benchmarks.process.EncryptionCommand;
import org.hufar.benchmarks.process.EngineCommand;
import org.hufar.benchmarks.process.ForeignCommand;
import org.hufar.benchmarks.process.HistoryCommand;
import org.hufar.benchmarks.process.LevelsCommand;
import org.hufar.benchmarks.process.LimitsCommand;
import org.hufar.benchmarks.process.ScaleCommand;
import org.hufar.benchmarks.process.SevenZipCommand;
import org.hufar.benchmarks.rig.CorporaCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Picks the subcommand, and turns a failure into one line. */
@Command(
        name = "benchmarks/run",
        description = "Measures hufar. Tables go to standard output as Markdown, progress to standard error.",
        subcommands = {
            CorporaCommand.class,
            CompareCommand.class,
            EngineCommand.class,
            HistoryCommand.class,
            EncryptionCommand.class,
            ForeignCommand.class,
            LevelsCommand.class,
            SevenZipCommand.class,
            LimitsCommand.class,
            ScaleCommand.class,
            FaultsCommand.class,
            JmhCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    /** Exits with 0 when every check of correctness held, 1 when one did not, and 2 for wrong usage. */
    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof IOException || failure instanceof IllegalArgumentException)) {
                        throw failure;
                    }
                    boolean bare = failure instanceof FileSystemException;
                    System.err.println("benchmarks: " + (bare ? failure : failure.getMessage()));
                    return failure instanceof IOException ? 1 : 2;
                })
                .execute(arguments));
    }
}
