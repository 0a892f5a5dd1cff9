package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;

/** {@code hufar repair}. */
final class RepairCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Uses the parity that every archive above 1 MB has, and --recovery adds to. The result is the original, byte for byte; the damaged file is never changed.");
        syntax.operand(Operand.ARCHIVE, true, "The damaged archive.");
        syntax.option(Option.OUTPUT, "Where to write the repaired archive (required).");
        syntax.option(Option.FORCE, "Replace an existing output.");
        syntax.option(Option.PASSWORD_FILE, "Ignored: repair needs no password.");
        syntax.threads();
        syntax.example("hufar repair photos.hufar -o repaired.hufar", "Rebuild an archive");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Path damaged = console.input(arguments.required(Operand.ARCHIVE)).path();
        String out = arguments.text(Option.OUTPUT);
        if (damaged == null) {
            throw new RefusedException("repair must seek in the archive; save it to a file first");
        }
        if (out == null) {
            throw new RefusedException("name the repaired archive with -o OUT; the damaged one is never changed");
        }
        Report report = Hufar.repair(damaged, console.output(out, arguments), console.execution(arguments));
        console.summarise(
                out,
                Quantities.bytes(report.archiveBytes()) + " rebuilt",
                console.messages().seconds());
        return Exit.of(report);
    }
}
