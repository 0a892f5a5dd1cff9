package org.hufar.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.WideText;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** A list of names or patterns in a file, as people save them. */
final class NameList {

    private NameList() {}

    /**
     * Reads a list: one item a line, or with {@code nullSeparated} one before each zero byte. Line ends may be LF, CRLF
     * or CR, blank lines are dropped, and UTF-16 is recognised. Other bytes stay as they are.
     */
    static List<Name> read(String argument, boolean nullSeparated, Console console) throws IOException {
        Name label = RawText.toName(argument);
        byte[] bytes;
        try {
            bytes = argument.equals(Arguments.STANDARD)
                    ? console.in().readAllBytes()
                    : readFile(Paths.reachable(label));
        } catch (IOException failure) {
            throw new RefusedException(label + ": " + Causes.of(failure));
        }
        String text = WideText.decode(bytes, nullSeparated, label);
        if (!nullSeparated && text.indexOf(0) >= 0) {
            throw new RefusedException(
                    label + ": the list holds zero bytes; for the output of find -print0, add --null");
        }
        List<Name> names = new ArrayList<>();
        for (String item : text.split(nullSeparated ? "\0" : text.contains("\n") ? "\r*\n" : "\r", -1)) {
            if (nullSeparated ? !item.isEmpty() : !item.isBlank()) {
                names.add(RawText.toName(item));
            }
        }
        if (!nullSeparated && !names.stream().allMatch(Name::isUtf8)) {
            console.messages()
                    .note(
                            "hufar: " + label
                                    + ": the list is not UTF-8, so it fits only names with the same bytes; if they are not found, save it as UTF-8");
        }
        return names;
    }

    /** Reads to the end without asking for a size or position, since the file may be a pipe. */
    private static byte[] readFile(Path path) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Files.copy(path, bytes);
        return bytes.toByteArray();
    }
}
