package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.CommandHints;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.VerificationJson;
import org.hufar.cli.output.VerificationText;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Syntax;
import org.hufar.codec.WarmUp;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.Password;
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
        syntax.option(Option.SNAPSHOT, "Compare snapshot N (default: the last). All are checked.");
        syntax.option(
                Option.PASSWORD_FILE,
                "Read the password from FILE's first line (default: HUFAR_PASSWORD). Without one, an encrypted archive is checked only as it is stored.");
        syntax.encoding();
        syntax.json();
        syntax.threads();
        syntax.example("hufar verify backups/*.hufar", "Check many archives");
        syntax.example(
                "hufar verify photos.hufar --covers photos && rm -r photos",
                "Delete the originals only if the archive holds all of them");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        console.warmUp(arguments, WarmUp::decoder);
        console.out().outliveReader();
        Path against = arguments.path(Option.AGAINST);
        List<Path> covered = new ArrayList<>();
        for (Name path : arguments.names(Option.COVERS)) {
            covered.add(Paths.WORKING_DIRECTORY.resolve(Paths.asTyped(path)));
        }
        Password password = against != null || !covered.isEmpty()
                ? console.passwords().forReading(arguments)
                : console.passwords().given(arguments);
        JsonWriter json = arguments.has(Option.JSON)
                ? console.beginJson().name("archives").beginArray()
                : null;
        List<ArchiveTask<Verification>> tasks = new ArrayList<>();
        for (String name : arguments.texts(Operand.ARCHIVE)) {
            tasks.add(new ArchiveTask<>(name, console) {
                @Override
                Verification perform(OperationContext context) throws IOException {
                    return VerifyOperation.verify(
                            console.input(archive, arguments).withPassword(password),
                            against,
                            covered,
                            console.passwords().forReading(arguments),
                            context);
                }

                /** The findings will list the others. */
                @Override
                boolean announces(Problem problem) {
                    return problem.kind() == Problem.Kind.NOTICE;
                }

                @Override
                int report(Verification result) throws IOException {
                    console.messages().wipe();
                    if (json != null) {
                        VerificationJson.write(json, RawText.toName(archive), result, arguments);
                    } else {
                        print(RawText.toName(archive), result, arguments, console);
                    }
                    return exit(result);
                }

                @Override
                public void failed(IOException failure) throws IOException {
                    super.failed(failure);
                    if (json != null) {
                        VerificationJson.writeFailure(
                                json, RawText.toName(archive), CommandHints.in(Invocation.describe(failure)));
                    }
                }
            });
        }
        int worst = ArchiveTask.runAll(tasks, console.execution(arguments));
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
            for (String line : VerificationText.findings(archive, result, arguments.has(Option.VERBOSE))) {
                console.out().line(line);
            }
            if (result.ok() && !console.messages().isQuiet()) {
                console.out().line(archive + ": " + VerificationText.approval(result, arguments));
            }
            console.out().flush();
        } finally {
            if (!result.ok()) {
                console.messages()
                        .error(archive + ": "
                                + VerificationText.verdict(
                                        Files.isRegularFile(Paths.reachable(archive))
                                                        && !archive.text().equals(Arguments.STANDARD)
                                                ? archive
                                                : null,
                                        result,
                                        arguments));
            }
        }
    }
}
