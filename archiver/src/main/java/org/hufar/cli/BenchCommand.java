package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hufar.bench.Lineup;
import org.hufar.bench.Programs;
import org.hufar.bench.Race;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.output.BenchJson;
import org.hufar.cli.output.BenchPage;
import org.hufar.cli.output.BenchTable;
import org.hufar.cli.output.BenchVerdict;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Messages;
import org.hufar.cli.output.ReportFile;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.io.Spool;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** {@code hufar bench}. */
final class BenchCommand implements Command {
    private static final int RUNS = 3;

    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Every rival packs and unpacks one copy of the files, and every round trip is checked. The scratch directory needs room for three times their size.");
        syntax.operands(Operand.PATH, true, "The files and directories to race on. They are only read.");
        syntax.option(Option.ALL, "Add the adaptive coders, run-length, LZW and an arithmetic coder.");
        syntax.option(Option.EXTERNAL, "Add hufar and the installed zip, pigz, zstd, xz and 7-Zip as whole processes.");
        syntax.threads();
        syntax.option(Option.RUNS, "Time each rival N times and take the median (default: " + RUNS + ").");
        syntax.option(Option.SCRATCH, "Work in DIR (default: TMPDIR, or else the system's).");
        syntax.json();
        syntax.option(Option.HTML, "Also write a self-contained page with charts.");
        syntax.option(Option.FORCE, "Replace an existing page.");
        syntax.example("hufar bench photos", "Race hufar against zip");
        syntax.example("hufar bench src --all --external --html race.html", "Race everything, and draw the outcome");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Path> inputs = new ArrayList<>();
        for (Name name : arguments.names(Operand.PATH)) {
            inputs.add(Paths.asTyped(name));
        }
        Execution execution = console.execution(arguments);
        int runs = runs(arguments);
        boolean pageIsOutput = ReportFile.isStandardOutput(Option.HTML, arguments);
        if (pageIsOutput && arguments.has(Option.JSON)) {
            throw new RefusedException("--html and --json cannot share standard output");
        }
        // A page that cannot be written is refused now. Left open, its temporary file might become one of the inputs.
        new ReportFile(Option.HTML, arguments, console, inputs).close();

        Race race = new Race(tools(arguments, execution.threads(), console), runs, scratch(arguments, console));
        Standings standings = race.run(inputs, Paths.directory(arguments), execution, commentary(console.messages()));
        console.messages().wipe();

        String subject =
                arguments.names(Operand.PATH).stream().map(Name::toString).collect(Collectors.joining(" "));
        try (ReportFile page = new ReportFile(Option.HTML, arguments, console, inputs)) {
            page.write(() -> BenchPage.of(subject, standings));
        }
        if (arguments.has(Option.JSON)) {
            BenchJson.print(standings, console);
        } else if (!pageIsOutput) {
            console.out().write(BenchTable.text(standings).getBytes(UTF_8));
        }
        console.out().flush();

        BenchVerdict.caveat(standings).ifPresent(console.messages()::warn);
        List<Result> unverified = standings.results().stream()
                .filter(result -> !result.verified())
                .toList();
        unverified.forEach(result -> console.messages().warn(BenchTable.complaint(result)));
        return standings.complete() && unverified.isEmpty() ? Exit.DONE : Exit.INCOMPLETE;
    }

    private static int runs(Arguments arguments) throws RefusedException {
        int runs = arguments.count(Option.RUNS, RUNS);
        if (runs == 0) {
            throw Quantities.invalid(Option.RUNS.toString(), arguments.required(Option.RUNS), "a number from 1");
        }
        return runs;
    }

    private static Path scratch(Arguments arguments, Console console) throws IOException {
        Path chosen = arguments.path(Option.SCRATCH);
        if (chosen != null) {
            return chosen;
        }
        String usual = console.environment("TMPDIR");
        return usual == null || usual.isEmpty() ? Spool.directory() : Paths.reachable(Name.of(usual));
    }

    private static List<Tool> tools(Arguments arguments, int threads, Console console) {
        List<Tool> tools = new ArrayList<>(Lineup.usual(threads, arguments.has(Option.HTML)));
        if (arguments.has(Option.ALL)) {
            tools.addAll(Lineup.textbook(threads));
        }
        if (arguments.has(Option.EXTERNAL)) {
            String searchPath = Objects.requireNonNullElse(console.environment("PATH"), "");
            tools.addAll(Programs.installed(ownCommand(), threads, searchPath, console.messages()::warn));
        }
        return tools;
    }

    /** Returns the words that start another hufar like this one: its launcher, or else the same JVM, flags and classes. */
    private static List<String> ownCommand() {
        String launcher = System.getProperty("hufar.launcher", "");
        if (new File(launcher).isFile() && new File(launcher).canExecute()) {
            return List.of(launcher);
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Stream.of(ProcessHandle.current().info().arguments().orElse(new String[0]))
                .takeWhile(word -> !word.equals(Main.class.getName()) && !word.equals("-jar"))
                .filter(word -> word.startsWith("-X"))
                .forEach(command::add);
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(part -> Path.of(part).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of("-cp", classPath, Main.class.getName()));
        return command;
    }

    private static Race.Commentary commentary(Messages messages) {
        return new Race.Commentary() {
            @Override
            public void stage(String stage) {
                if (!messages.status(stage)) {
                    messages.note(stage);
                }
            }

            @Override
            public void turn(String stage, Tool tool) {
                messages.status(stage + ": " + BenchTable.title(tool));
            }
        };
    }
}
