package org.hufar.cli;

import java.io.IOException;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.OperationContext;
import org.hufar.model.Report;
import org.hufar.model.UpdateReport;
import org.hufar.operation.UpdateOperation;

/** {@code hufar update}. */
final class UpdateCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "The new snapshot is the last one, with these paths as they now are. Unchanged files are not read, and repeated content is stored once. Spell the paths as you did for create.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive.");
        syntax.operands(Operand.PATH, false, "The files and directories to look at.");
        syntax.option(Option.DIRECTORY, "Read the paths from DIR. Of several, each applies to the paths after it.");
        CompressionOptions.defineChanges(syntax);
        syntax.password();
        syntax.threads();
        WalkOptions.define(syntax);
        syntax.example("hufar update photos.hufar photos", "Record what has changed");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        String archive = arguments.required(Operand.ARCHIVE);
        boolean dry = arguments.has(Option.DRY_RUN);
        UpdateReport result = UpdateOperation.run(
                console.archiveFile(archive, arguments),
                InputPaths.read("update", false, arguments, console),
                WalkOptions.read(arguments, console),
                CompressionOptions.changes(arguments),
                dry ? console::forecast : null,
                new OperationContext(console.execution(arguments, !dry)));
        if (dry) {
            return Exit.of(result.report());
        }
        Report report = result.report();
        String what = result.added()
                ? "snapshot " + result.snapshot() + " added ("
                        + Quantities.counted(report.entries(), "change", "changes") + "; the archive has "
                        + Quantities.bytes(report.archiveBytes()) + ")"
                : "nothing has changed since snapshot " + result.snapshot() + "; checked";
        console.summarise(archive, what, console.messages().seconds());
        return Exit.of(report);
    }
}
