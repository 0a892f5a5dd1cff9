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
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Messages;
import org.hufar.cli.output.ReportFile;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.io.TemporaryFile;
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
        syntax.operands("PATH", true, "The files and directories to race on. They are only read.");
        syntax.flag("Add the adaptive coders, run-length, LZW and an arithmetic coder.", "--all");
        syntax.flag("Add hufar and the installed zip, pigz, zstd, xz and 7-Zip as whole processes.", "--external");
        syntax.threads();
        syntax.option("N", "Time each rival N times and take the median (default: " + RUNS + ").", "--runs");
        syntax.option("DIR", "Work in DIR (default: TMPDIR, or else the system's).", "--scratch");
        syntax.json();
        syntax.option("FILE", "Also write a self-contained page with charts.", "--html");
        syntax.flag("Replace an existing page.", "-f", "--force");
        syntax.example("hufar bench photos", "Race hufar against zip");
        syntax.example("hufar bench src --all --external --html race.html", "Race everything, and draw the outcome");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Path> inputs = new ArrayList<>();
        for (Name name : arguments.names("PATH")) {
            inputs.add(Paths.asTyped(name));
        }
        Execution execution = console.execution(arguments);
        int runs = runs(arguments);
        boolean pageIsOutput = ReportFile.isStandardOutput("--html", arguments);
        if (pageIsOutput && arguments.has("--json")) {
            throw new RefusedException("--html and --json cannot share standard output");
        }
        // A page that cannot be written is refused now. Left open, its temporary file might become one of the inputs.
        new ReportFile("--html", arguments, console, inputs).close();

        Race race = new Race(tools(arguments, execution.threads(), console), runs, scratch(arguments, console));
        Standings standings = race.run(inputs, Paths.directory(arguments), execution, commentary(console.messages()));
        console.messages().wipe();

        String subject = arguments.names("PATH").stream().map(Name::toString).collect(Collectors.joining(" "));
        try (ReportFile page = new ReportFile("--html", arguments, console, inputs)) {
            page.write(() -> BenchPage.of(subject, standings));
        }
        if (arguments.has("--json")) {
            BenchJson.print(standings, console);
        } else if (!pageIsOutput) {
            console.out().write(BenchTable.text(standings).getBytes(UTF_8));
        }
        console.out().flush();

        List<Result> unverified = standings.results().stream()
                .filter(result -> !result.verified())
                .toList();
        unverified.forEach(result -> console.messages().warn(BenchTable.complaint(result)));
        return standings.complete() && unverified.isEmpty() ? Exit.DONE : Exit.INCOMPLETE;
    }

    private static int runs(Arguments arguments) throws RefusedException {
        int runs = arguments.count("--runs", RUNS);
        if (runs == 0) {
            throw Quantities.invalid("--runs", arguments.required("--runs"), "a number from 1");
        }
        return runs;
    }

    private static Path scratch(Arguments arguments, Console console) throws IOException {
        Path chosen = arguments.path("--scratch");
        if (chosen != null) {
            return chosen;
        }
        String usual = console.environment("TMPDIR");
        return usual == null || usual.isEmpty() ? TemporaryFile.directory() : Paths.reachable(Name.of(usual));
    }

    private static List<Tool> tools(Arguments arguments, int threads, Console console) {
        List<Tool> tools = new ArrayList<>(Lineup.usual(threads, arguments.has("--html")));
        if (arguments.has("--all")) {
            tools.addAll(Lineup.textbook(threads));
        }
        if (arguments.has("--external")) {
            String searchPath = Objects.requireNonNullElse(console.environment("PATH"), "");
            tools.addAll(Programs.installed(ownCommand(), threads, searchPath, console.messages()::warn));
        }
        return tools;
    }

    /** Returns the words that start another hufar like this one: the same JVM, tuning flags and classes. */
    private static List<String> ownCommand() {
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
