package org.hufar.cli;

import java.io.IOException;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Syntax;
import org.hufar.codec.WarmUp;
import org.hufar.model.Input;

/** {@code hufar cat}. */
final class CatCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Of a hufar archive, only the index and the files' own blocks are read.");
        syntax.operand(Operand.ARCHIVE, true, "The archive, or - for standard input.");
        syntax.operands(Operand.NAME, false, "The files to write, by name or glob (default: all).");
        syntax.snapshot();
        syntax.password();
        syntax.encoding();
        syntax.threads();
        syntax.example("hufar cat project.hufar project/README.md", "Read one file");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        console.warmUp(arguments, WarmUp::decoder);
        Input input = console.input(arguments.required(Operand.ARCHIVE), arguments);
        return Exit.of(Hufar.cat(
                input,
                SelectionOptions.patterns(arguments, Operand.NAME),
                console.out(),
                console.execution(arguments, false)));
    }
}
