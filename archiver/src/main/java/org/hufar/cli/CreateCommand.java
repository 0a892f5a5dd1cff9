package org.hufar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Passwords;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Syntax;
import org.hufar.codec.WarmUp;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.format.FileHeader;
import org.hufar.fs.InputPath;
import org.hufar.interop.OutputFormats;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.operation.CreateOperation;
import org.jspecify.annotations.Nullable;

/** {@code hufar create}. */
final class CreateCommand implements Command {

    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Writes zip or tar if the name ends that way. The archive gets its name only once it is complete and on the disk. A leading / or ../ is dropped from stored names.");
        syntax.operand(
                Operand.ARCHIVE,
                true,
                "The archive to write, or - for standard output. A directory by itself is packed into DIR.hufar.");
        syntax.operands(Operand.PATH, false, "The files and directories to pack.");
        syntax.option(Option.DIRECTORY, "Read the paths from DIR. Of several, each applies to the paths after it.");
        syntax.option(Option.EACH, "Every argument is a path, and gets an archive of its own, NAME.hufar.");
        syntax.option(Option.OUTPUT_DIR, "Where --each puts the archives (default: here).");
        CompressionOptions.define(syntax);
        syntax.option(Option.ENCRYPT, "Hide content, names and metadata behind a password.");
        syntax.password();
        syntax.threads();
        syntax.option(Option.FORCE, "Replace an existing archive.");
        WalkOptions.define(syntax);
        syntax.example("hufar create photos", "Pack a directory into photos.hufar");
        syntax.example("hufar create photos.hufar photos --recovery 5%", "Pack a directory so that it can be repaired");
        syntax.example(
                "hufar create -9 src.hufar -C project . --exclude build/",
                "Pack a directory's contents, as small as possible");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Compression compression = CompressionOptions.read(arguments);
        boolean each = arguments.has(Option.EACH) || isLoneDirectory(arguments);
        Format chosen = arguments.format();
        Format format = chosen != null
                ? chosen
                : each ? Format.HUFAR : OutputFormats.byEnding(arguments.required(Operand.ARCHIVE));
        if (format == Format.HUFAR) {
            console.warmUp(arguments, () -> WarmUp.encoder(compression));
        }
        if (!each && arguments.has(Option.OUTPUT_DIR)) {
            throw new RefusedException("--output-dir needs --each; otherwise the archive's name says where it goes");
        }
        CreateOptions options = WalkOptions.read(arguments, console).withCompression(compression);
        Password password = password(arguments, console);
        List<ArchiveTask<Report>> tasks = new ArrayList<>();
        if (each) {
            for (Map.Entry<String, InputPath> one : ArchiveNames.of(
                            InputPaths.read("create", true, arguments, console), arguments)
                    .entrySet()) {
                tasks.add(task(one.getKey(), List.of(one.getValue()), options, password, arguments, console));
            }
        } else {
            String archive = arguments.required(Operand.ARCHIVE);
            refuseSwapped(archive, arguments);
            tasks.add(task(
                    archive,
                    InputPaths.read("create", false, arguments, console),
                    options,
                    password,
                    arguments,
                    console));
        }
        return ArchiveTask.runAll(tasks, console.execution(arguments));
    }

    private static boolean isLoneDirectory(Arguments arguments) throws IOException {
        String first = arguments.text(Operand.ARCHIVE);
        return first != null
                && !first.equals(Arguments.STANDARD)
                && arguments.text(Operand.PATH) == null
                && !arguments.has(Option.FILES_FROM)
                && Files.isDirectory(inputPath(RawText.toName(first), arguments));
    }

    private static @Nullable Password password(Arguments arguments, Console console) throws IOException {
        if (arguments.has(Option.ENCRYPT)) {
            arguments.refuseBoth(Option.ENCRYPT, Option.REPRODUCIBLE);
            return arguments.has(Option.DRY_RUN) ? null : console.passwords().forWriting(arguments);
        }
        if (arguments.has(Option.PASSWORD_FILE)) {
            throw new RefusedException("--password-file alone encrypts nothing; add --encrypt");
        }
        if (console.passwords().isInEnvironment()) {
            console.messages()
                    .warn(Passwords.VARIABLE + " is set, but the archive is not encrypted; that takes --encrypt");
        }
        return null;
    }

    private static ArchiveTask<Report> task(
            String name,
            List<InputPath> inputs,
            CreateOptions options,
            @Nullable Password password,
            Arguments arguments,
            Console console)
            throws IOException {

        Output output = console.output(name, arguments).withPassword(password);
        OutputFormats.of(output, options);
        if (arguments.has(Option.DRY_RUN)) {
            return ArchiveTask.dry(
                    name,
                    console,
                    context -> CreateOperation.forecast(inputs, output, options, context, console::forecast));
        }
        return new ArchiveTask<>(name, console) {
            @Override
            Report perform(OperationContext context) throws IOException {
                return context.report(CreateOperation.pack(inputs, output, options, context));
            }

            @Override
            int report(Report report) {

                console.summarisePacking(archive + (output.volumeSize() > 0 ? ".001" : ""), report, seconds());
                return Exit.of(report);
            }
        };
    }

    /** With {@code -f}, {@code create notes.txt old.hufar} would destroy the notes. */
    private static void refuseSwapped(String archive, Arguments arguments) throws IOException {
        String last = arguments.text(Operand.PATH);
        if (last == null || archive.endsWith(ArchiveNames.ENDING) || archive.equals(Arguments.STANDARD)) {
            return;
        }
        Path first = requireNonNull(arguments.path(Operand.ARCHIVE));
        boolean swapped = Files.isDirectory(first)
                ? last.endsWith(ArchiveNames.ENDING) || !Files.exists(inputPath(RawText.toName(last), arguments))
                : last.endsWith(ArchiveNames.ENDING) && Files.isRegularFile(first) && !startsAsArchive(first);
        if (swapped) {
            List<Name> words = arguments.names(Operand.PATH);
            words.add(0, words.remove(words.size() - 1));
            words.add(1, RawText.toName(archive));
            throw new RefusedException("the archive comes first; did you mean \"hufar create "
                    + words.stream().map(Name::toString).collect(Collectors.joining(" ")) + "\"?");
        }
    }

    private static boolean startsAsArchive(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return FileHeader.hasMagic(in.readNBytes(FileHeader.SIZE));
        }
    }

    private static Path inputPath(Name name, Arguments arguments) throws IOException {
        return Paths.directory(arguments).resolve(Paths.asTyped(name));
    }
}
