package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Messages;
import org.hufar.cli.output.VerificationJson;
import org.hufar.cli.output.VerificationText;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Verification;
import org.hufar.operation.VerifyOperation;

/** {@code hufar verify}. */
final class VerifyCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Reports each damaged range, the files that it costs, and whether it can be repaired.");
        syntax.operands(Operand.ARCHIVE, true, "The archives, or - for standard input.");
        syntax.option(Option.COVERS, "Succeed only if deleting PATH would lose nothing.");
        syntax.option(
                Option.AGAINST,
                "Also compare the entries with the files under DIR. Other files there are only counted.");
        syntax.json();
        syntax.threads();
        syntax.example("hufar verify backups/*.hufar", "Check many archives");
        syntax.example(
                "hufar verify photos.hufar --covers photos && rm -r photos",
                "Delete the originals only if the archive holds all of them");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        console.out().outliveReader();
        Path against = arguments.path(Option.AGAINST);
        List<Path> covered = new ArrayList<>();
        for (Name path : arguments.names(Option.COVERS)) {
            covered.add(Paths.WORKING_DIRECTORY.resolve(Paths.asTyped(path)));
        }
        JsonWriter json = arguments.has(Option.JSON)
                ? console.beginJson().name("archives").beginArray()
                : null;
        int worst = Exit.DONE;
        for (String archive : arguments.texts(Operand.ARCHIVE)) {
            Name name = RawText.toName(archive);
            Execution execution = console.execution(arguments).withListener(new Unlisted(console.messages()));
            Verification result;
            try {
                result = VerifyOperation.verify(console.input(archive), against, covered, execution);
            } catch (InterruptedIOException stopped) {
                throw stopped;
            } catch (IOException failure) {
                console.messages().error(Invocation.describe(failure));
                if (json != null) {
                    VerificationJson.writeFailure(json, name, Invocation.describe(failure));
                }
                worst = Math.max(worst, Exit.of(failure));
                continue;
            }
            worst = Math.max(worst, exit(result));
            console.messages().wipe();
            if (json != null) {
                VerificationJson.write(json, name, result, arguments);
            } else {
                print(name, result, arguments, console);
            }
        }
        if (json != null) {
            console.endJson(json.endArray());
        }
        return worst;
    }

    private static int exit(Verification result) {
        boolean unsafe = result.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.UNSAFE);
        return unsafe || !result.damage().isEmpty() ? Exit.BAD_ARCHIVE : result.ok() ? Exit.DONE : Exit.INCOMPLETE;
    }

    /** The findings are results; an archive that fails also gets its one line on standard error. */
    private static void print(Name archive, Verification result, Arguments arguments, Console console)
            throws IOException {
        try {
            for (String line : VerificationText.findings(archive, result)) {
                console.out().line(line);
            }
            if (result.ok() && !console.messages().isQuiet()) {
                console.out().line(archive + ": " + VerificationText.approval(result, arguments));
            }
            console.out().flush();
        } finally {
            if (!result.ok()) {
                console.messages().error(archive + ": " + VerificationText.verdict(result, arguments));
            }
        }
    }

    /** Passes on everything but the problems that the findings will list. */
    private record Unlisted(Messages messages) implements Listener {
        @Override
        public void onEntry(Entry entry) {
            messages.onEntry(entry);
        }

        @Override
        public void onProgress(long done, long total) {
            messages.onProgress(done, total);
        }

        @Override
        public void onProblem(Problem problem) {
            if (problem.kind() == Problem.Kind.NOTICE) {
                messages.onProblem(problem);
            }
        }
    }
}
