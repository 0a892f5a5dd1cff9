package org.hufar.cli;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.OperationContext;
import org.hufar.model.PruneOptions;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.operation.PruneOperation;

/** {@code hufar prune}. */
final class PruneCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Writes a new file beside the archive, verifies it, and renames it. Nothing of what was dropped is left in it.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive.");
        syntax.option(Option.KEEP_LAST, "Drop all but the last N snapshots.");
        syntax.option(Option.SNAPSHOT, "Drop snapshot N. May be repeated.");
        syntax.option(Option.EXCLUDE, "Drop what matches from every snapshot.");
        syntax.option(Option.EXCLUDE_FROM, "Read such globs from a file, one a line.");
        syntax.dryRun();
        syntax.password();
        syntax.threads();
        syntax.example("hufar prune photos.hufar --keep-last 10", "Forget old versions");
        syntax.example("hufar prune photos.hufar --exclude '*.tmp'", "Take files out for good");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Set<Long> dropped = new HashSet<>();
        for (String number : arguments.texts(Option.SNAPSHOT)) {
            dropped.add(Quantities.snapshot(Option.SNAPSHOT.toString(), number));
        }
        PruneOptions options =
                PruneOptions.NOTHING.withDropped(dropped).withExcludes(SelectionOptions.excludes(arguments, console));
        if (!arguments.has(Option.KEEP_LAST)
                && dropped.isEmpty()
                && options.excludes().isEmpty()) {
            throw new RefusedException("say what to drop, with --keep-last N, --snapshot N or --exclude GLOB");
        }
        int kept = arguments.count(Option.KEEP_LAST, Integer.MAX_VALUE);
        if (kept == 0) {
            throw Quantities.invalid(Option.KEEP_LAST.toString(), "0", "a number from 1");
        }
        String archive = arguments.required(Operand.ARCHIVE);
        if (arguments.has(Option.DRY_RUN)) {
            OperationContext context = new OperationContext(console.execution(arguments, false));
            return Exit.of(context.report(PruneOperation.run(
                    console.archiveFile(archive, arguments), options.withKeepLast(kept), console::forecast, context)));
        }
        Report report = Hufar.prune(
                console.archiveFile(archive, arguments), options.withKeepLast(kept), console.execution(arguments));
        console.summarise(
                archive,
                Quantities.bytes(report.archiveBytes()) + " kept",
                console.messages().seconds());
        return Exit.of(report);
    }
}
