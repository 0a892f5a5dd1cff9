package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.entry.RawText;
import org.hufar.fs.InputPath;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** The paths that a command line asks to pack, each with the directory that it is read from. */
final class InputPaths {
    private InputPaths() {}

    /** As in tar, each {@code -C} applies to the paths after it and starts from the one before. A single one applies to all.
     *
     * @param withFirst whether the first operand is a path too, and not the archive
     */
    static List<InputPath> read(String command, boolean withFirst, Arguments arguments, Console console)
            throws IOException {
        boolean several = arguments.texts(Option.DIRECTORY).size() > 1;
        Path directory = several ? Paths.WORKING_DIRECTORY : Paths.directory(arguments);
        String unused = null;
        List<InputPath> inputs = new ArrayList<>();
        for (Arguments.Given given : arguments.inOrder()) {
            if (several && given.parameter() == Option.DIRECTORY) {
                directory = Paths.reachable(directory, RawText.toName(given.value()));
                unused = given.value();
            } else if (given.parameter() == Operand.PATH || (given.parameter() == Operand.ARCHIVE && withFirst)) {
                inputs.add(new InputPath(directory, Paths.asTyped(RawText.toName(given.value())), false));
                unused = null;
            } else if (given.parameter() == Option.FILES_FROM) {
                boolean exact = arguments.has(Option.NULL);
                for (Name name : NameList.read(given.value(), exact, console)) {
                    inputs.add(new InputPath(
                            directory, Paths.asTyped(exact ? name : withoutStrayBlanks(name, directory)), true));
                }
                unused = null;
            }
        }
        if (inputs.isEmpty()) {
            throw new RefusedException(
                    arguments.has(Option.FILES_FROM)
                            ? "nothing to pack: the list of paths is empty"
                            : "nothing to pack; name the archive and then some paths, as in \"hufar " + command
                                    + " out.hufar dir\"");
        }
        if (unused != null) {
            throw new RefusedException("no path follows -C " + RawText.toName(unused)
                    + "; of several, each applies to the paths after it");
        }
        if (arguments.has(Option.REMOVE_ORIGINALS)) {
            sparePasswordFile(inputs, arguments);
        }
        return inputs;
    }

    /** The only copy of the password would be in the archive that it opens. */
    private static void sparePasswordFile(List<InputPath> inputs, Arguments arguments) throws IOException {
        Path file = arguments.path(Option.PASSWORD_FILE);
        Path real = file != null && Files.isRegularFile(file) ? file.toRealPath() : null;
        for (InputPath input : inputs) {
            Path path = input.resolved();
            if (real != null && Files.exists(path) && real.startsWith(path.toRealPath())) {
                throw new RefusedException(
                        "the password file is among the originals, and would be removed with them; move it elsewhere");
            }
        }
    }

    /** Blanks around a listed name count only if a file has them. */
    private static Name withoutStrayBlanks(Name name, Path directory) throws IOException {
        Name trimmed = RawText.toName(RawText.of(name).strip());
        return trimmed.equals(name)
                        || !Files.notExists(directory.resolve(Paths.asTyped(name)), LinkOption.NOFOLLOW_LINKS)
                ? name
                : trimmed;
    }
}
