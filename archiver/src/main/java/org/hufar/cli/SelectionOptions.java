package org.hufar.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Parameter;
import org.hufar.cli.syntax.Syntax;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;

/** The options that choose entries. */
final class SelectionOptions {
    private SelectionOptions() {}

    static void defineExcludes(Syntax syntax) {
        syntax.option(Option.EXCLUDE, "Leave out what matches, as in .gitignore: *.log, build/, **/x.");
        syntax.option(Option.EXCLUDE_FROM, "Read such globs from a file, one a line.");
    }

    static void definePatterns(Syntax syntax) {
        syntax.operands(Operand.PATTERN, false, "A name (a directory brings its contents) or a glob.");
        defineExcludes(syntax);
    }

    static List<Name> excludes(Arguments arguments, Console console) throws IOException {
        List<Name> excludes = new ArrayList<>();
        for (String file : arguments.texts(Option.EXCLUDE_FROM)) {
            for (Name line : NameList.read(file, false, console)) {
                String glob = RawText.of(line);
                if (!glob.startsWith("#")) {
                    excludes.add(glob.endsWith("\\ ") ? line : RawText.toName(glob.stripTrailing()));
                }
            }
        }
        excludes.addAll(patterns(arguments, Option.EXCLUDE));
        return excludes;
    }

    static Selection selection(Arguments arguments, Console console) throws IOException {
        return new Selection(patterns(arguments, Operand.PATTERN), excludes(arguments, console));
    }

    /** An empty pattern, as from an unset shell variable, is a mistake. */
    static List<Name> patterns(Arguments arguments, Parameter label) throws RefusedException {
        if (arguments.texts(label).contains("")) {
            throw new RefusedException("an empty argument is no name or pattern");
        }
        return arguments.names(label);
    }
}
