package org.hufar.cli;

import java.io.IOException;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.RefusedException;

/** One of hufar's commands. */
interface Command {
    /** Declares the command's help, options and operands. */
    void define(Syntax syntax);

    /** Does the work and returns the exit code. A mistake in the arguments is a {@link RefusedException}. */
    int run(Arguments arguments, Console console) throws IOException;
}
