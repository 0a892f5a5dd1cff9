package org.hufar.cli;

import java.io.IOException;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.Report;

/** {@code hufar convert}. */
final class ConvertCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Writes zip, tar or tar.gz if OUT ends that way, and otherwise hufar; says what the new format cannot hold.");
        syntax.operand(Operand.IN, true, "The archive to read, or - for standard input.");
        syntax.operand(Operand.OUT, true, "The archive to write, or - for standard output.");
        CompressionOptions.define(syntax);
        syntax.snapshot();
        syntax.threads();
        syntax.option(Option.FORCE, "Replace an existing output.");
        syntax.example("hufar convert old.tar.gz new.hufar --recovery 5%", "Make an old archive repairable");
        syntax.example("hufar convert photos.hufar photos.zip", "Share an archive with someone who has only zip");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        String out = arguments.required(Operand.OUT);
        Report report = Hufar.convert(
                console.input(arguments.required(Operand.IN), arguments),
                console.output(out, arguments),
                CompressionOptions.read(arguments),
                console.execution(arguments));
        console.summarisePacking(out, report, console.messages().seconds());
        return Exit.of(report);
    }
}
