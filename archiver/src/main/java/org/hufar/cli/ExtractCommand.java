package org.hufar.cli;

import java.io.IOException;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Report;

/** {@code hufar extract}. */
final class ExtractCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Nothing is written outside the directory, and a file gets its name only once it is complete."
                        + " From a damaged archive, every file that the damage does not touch is restored.");
        syntax.operand("ARCHIVE", true, "The archive, or - for standard input.");
        syntax.option("DIR", "Unpack into DIR, making it if need be.", "-C", "--directory");
        SelectionOptions.definePatterns(syntax);
        syntax.flag("Replace existing files (default: keep and name them).", "--overwrite");
        syntax.flag("Keep existing files, and say nothing.", "--skip-existing");
        syntax.flag("Follow existing links to directories, if they stay inside.", "--keep-directory-symlink");
        syntax.option("N", "Drop the first N parts of each name.", "--strip-components");
        syntax.option("SIZE", "Refuse to write more than this.", "--max-size");
        syntax.flag("As root, do not restore owners.", "--no-same-owner");
        syntax.flag("Restore owners by number, not by name.", "--numeric-owner");
        syntax.flag("Restore setuid and setgid bits even without the owner.", "-p", "--same-permissions");
        syntax.flag("Write out long runs of zeros instead of leaving holes.", "--no-sparse");
        syntax.flag("Restore user.* extended attributes.", "--xattrs");
        syntax.flag("Scan for records instead of trusting the index.", "--salvage");
        syntax.threads();
        syntax.example("hufar extract photos.hufar -C /tmp", "Unpack everything");
        syntax.example("hufar extract photos.hufar photos/2024 '*.txt'", "Unpack one directory and all text files");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        arguments.refuseBoth("--overwrite", "--skip-existing");
        String limit = arguments.text("--max-size");
        ExtractOptions options = ExtractOptions.DEFAULT
                .withSelection(SelectionOptions.selection(arguments, console))
                .withExisting(existing(arguments))
                .withOwners(owners(arguments))
                .withStripComponents(arguments.count("--strip-components", 0))
                .withMaxSize(limit == null ? Long.MAX_VALUE : Quantities.size("--max-size", limit))
                .withKeepDirectoryLinks(arguments.has("--keep-directory-symlink"))
                .withSetId(arguments.has("-p"))
                .withSparse(!arguments.has("--no-sparse"))
                .withXattrs(arguments.has("--xattrs"));
        String archive = arguments.required("ARCHIVE");
        if (arguments.texts("-C").size() > 1) {
            console.messages()
                    .note("hufar: only the last -C counts: everything goes to "
                            + RawText.toName(arguments.required("-C")));
        }
        Input input = console.input(archive).withSalvage(arguments.has("--salvage"));
        Report report = Hufar.extract(input, Paths.directory(arguments), options, console.execution(arguments));
        console.summarise(archive, Console.describe(report.entries(), report.contentBytes()) + " extracted");
        return Exit.of(report);
    }

    private static ExtractOptions.Existing existing(Arguments arguments) {
        if (arguments.has("--overwrite")) {
            return ExtractOptions.Existing.OVERWRITE;
        }
        return arguments.has("--skip-existing") ? ExtractOptions.Existing.SKIP : ExtractOptions.Existing.KEEP;
    }

    private static ExtractOptions.Owners owners(Arguments arguments) {
        if (arguments.has("--no-same-owner")) {
            return ExtractOptions.Owners.NONE;
        }
        return arguments.has("--numeric-owner") ? ExtractOptions.Owners.BY_NUMBER : ExtractOptions.Owners.BY_NAME;
    }
}
