package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.codec.WarmUp;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Report;
import org.hufar.model.Selection;
import org.hufar.operation.ExtractOperation;

/** {@code hufar extract}. */
final class ExtractCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Nothing is written outside the directory, and a file gets its name only once it is complete."
                        + " From a damaged archive, every file that the damage does not touch is restored.");
        syntax.operand(Operand.ARCHIVE, true, "The archive, or - for standard input.");
        syntax.option(Option.DIRECTORY, "Unpack into DIR, making it if need be.");
        syntax.option(Option.EACH, "Every argument is an archive, and none a pattern.");
        syntax.option(
                Option.FOLDER, "Unpack into a folder named after the archive, unless it holds one top directory.");
        syntax.dryRun();
        SelectionOptions.definePatterns(syntax);
        syntax.option(Option.OVERWRITE, "Replace existing files (default: keep and name them).");
        syntax.option(Option.SKIP_EXISTING, "Keep existing files, and say nothing.");
        syntax.option(Option.KEEP_DIRECTORY_SYMLINK, "Follow existing links to directories, if they stay inside.");
        syntax.option(Option.STRIP_COMPONENTS, "Drop the first N parts of each name.");
        syntax.option(Option.MAX_SIZE, "Refuse to write more than this.");
        syntax.option(Option.NO_SAME_OWNER, "As root, do not restore owners.");
        syntax.option(Option.NUMERIC_OWNER, "Restore owners by number, not by name.");
        syntax.option(Option.SAME_PERMISSIONS, "Restore setuid and setgid bits even without the owner.");
        syntax.option(Option.NO_SPARSE, "Write out long runs of zeros instead of leaving holes.");
        syntax.option(Option.XATTRS, "Restore user.* extended attributes.");
        syntax.option(Option.SALVAGE, "Scan for records instead of trusting the index.");
        syntax.option(Option.KEEP_PARTIAL, "Keep the sound parts of a damaged file as NAME.partial.");
        syntax.snapshot();
        syntax.password();
        syntax.encoding();
        syntax.threads();
        syntax.example("hufar extract photos.hufar -C /tmp", "Unpack everything");
        syntax.example("hufar extract photos.hufar photos/2024 '*.txt'", "Unpack one directory and all text files");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        console.warmUp(arguments, WarmUp::decoder);
        arguments.refuseBoth(Option.OVERWRITE, Option.SKIP_EXISTING);
        boolean each = arguments.has(Option.EACH);
        String limit = arguments.text(Option.MAX_SIZE);
        ExtractOptions options = ExtractOptions.DEFAULT
                .withSelection(
                        each
                                ? new Selection(List.of(), SelectionOptions.excludes(arguments, console))
                                : SelectionOptions.selection(arguments, console))
                .withExisting(existing(arguments))
                .withOwners(owners(arguments))
                .withStripComponents(arguments.count(Option.STRIP_COMPONENTS, 0))
                .withMaxSize(limit == null ? Long.MAX_VALUE : Quantities.size(Option.MAX_SIZE.toString(), limit))
                .withKeepDirectoryLinks(arguments.has(Option.KEEP_DIRECTORY_SYMLINK))
                .withFolder(arguments.has(Option.FOLDER))
                .withKeepPartial(arguments.has(Option.KEEP_PARTIAL))
                .withSetId(arguments.has(Option.SAME_PERMISSIONS))
                .withSparse(!arguments.has(Option.NO_SPARSE))
                .withXattrs(arguments.has(Option.XATTRS));

        if (arguments.texts(Option.DIRECTORY).size() > 1) {
            console.messages()
                    .note("hufar: only the last -C counts: everything goes to "
                            + RawText.toName(arguments.required(Option.DIRECTORY)));
        }
        Path directory = Paths.directory(arguments);
        List<ArchiveTask<Report>> tasks = new ArrayList<>();
        for (String name : each ? arguments.operands() : arguments.texts(Operand.ARCHIVE)) {
            Input input = console.input(name, arguments);
            if (arguments.has(Option.DRY_RUN)) {
                tasks.add(ArchiveTask.dry(
                        name,
                        console,
                        context -> ExtractOperation.forecast(input, directory, options, context, console::forecast)));
                continue;
            }
            tasks.add(new ArchiveTask<>(name, console) {
                @Override
                Report perform(OperationContext context) throws IOException {
                    return context.report(ExtractOperation.write(input, directory, options, context));
                }

                @Override
                int report(Report report) throws IOException {
                    List<String> patterns = each ? List.of() : arguments.texts(Operand.PATTERN);
                    String advice = report.entries() == 0 && !patterns.isEmpty()
                            ? TarHabits.afterNoMatch(archive, patterns)
                            : "";
                    if (!advice.isEmpty()) {
                        console.messages().warn(advice);
                    }
                    console.summarise(
                            archive,
                            Console.describe(report.entries(), report.contentBytes()) + " extracted",
                            seconds());
                    return Exit.of(report);
                }
            });
        }
        return ArchiveTask.runAll(tasks, console.execution(arguments));
    }

    private static ExtractOptions.Existing existing(Arguments arguments) {
        if (arguments.has(Option.OVERWRITE)) {
            return ExtractOptions.Existing.OVERWRITE;
        }
        return arguments.has(Option.SKIP_EXISTING) ? ExtractOptions.Existing.SKIP : ExtractOptions.Existing.KEEP;
    }

    private static ExtractOptions.Owners owners(Arguments arguments) {
        if (arguments.has(Option.NO_SAME_OWNER)) {
            return ExtractOptions.Owners.NONE;
        }
        return arguments.has(Option.NUMERIC_OWNER) ? ExtractOptions.Owners.BY_NUMBER : ExtractOptions.Owners.BY_NAME;
    }
}
