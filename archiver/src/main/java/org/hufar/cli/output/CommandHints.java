package org.hufar.cli.output;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The library's messages name its own methods as remedies. This puts the matching options and commands in their place. */
public final class CommandHints {
    /** Pairs, of which a longer one comes before its parts. */
    private static final List<String> PHRASES = List.of(
            "extracting with Input\\.withSalvage and Input\\.withSnapshot\\((\\d+)\\)",
                    "\"hufar extract --salvage --snapshot $1\"",
            "extracting with Input\\.withSalvage", "\"hufar extract --salvage\"",
            "Input\\.withSalvage", "--salvage",
            "Input\\.withEncoding", "--encoding",
            "Output\\.withoutEncryption", "--decrypt",
            "Output\\.withReplace", "-f",
            "CreateOptions\\.withFollowLinks", "--follow-links",
            "ExtractOptions\\.withXattrs", "--xattrs",
            "ExtractOptions\\.withSetId", "-p",
            "ExtractOptions\\.withKeepDirectoryLinks", "--keep-directory-symlink",
            "ExtractOptions\\.withMaxSize", "--max-size",
            "ExtractOptions\\.withStripComponents\\((\\d+)\\)", "--strip-components $1",
            "Existing\\.OVERWRITE", "--overwrite");

    private CommandHints() {}

    /** Returns a message as the command line words it. */
    public static String in(String message) {
        if (!message.contains(".with")
                && !message.contains("Existing.")
                && !message.contains("Hufar.")
                && !message.contains("after byte")) {
            return message;
        }
        String text = replace(
                message,
                "use Hufar\\.repair on (.*)$",
                found -> "run \"hufar repair " + found.group(1) + " -o " + freeName("repaired", ".hufar") + "\"");
        text = replace(
                text,
                "Input\\.withSalvage( with \\S+)? restores all that is left of (.*)$",
                found -> "\"hufar extract " + found.group(2) + " --salvage"
                        + (found.group(1) == null ? "" : " --keep-partial") + " -C " + freeName("rescued", "")
                        + "\" restores all that is left");
        text = replace(
                text,
                "the second starts after byte (\\d+) of (.*)$",
                found -> "run \"tail -c +" + (Long.parseLong(found.group(1)) + 1) + " " + found.group(2) + " > "
                        + freeName("second", ".hufar") + "\" to get the second");
        for (int at = 0; at < PHRASES.size(); at += 2) {
            text = text.replaceAll(PHRASES.get(at), PHRASES.get(at + 1));
        }
        return text;
    }

    private static String replace(String text, String pattern, java.util.function.Function<MatchResult, String> hint) {
        return Pattern.compile(pattern)
                .matcher(text)
                .replaceFirst(found -> Matcher.quoteReplacement(hint.apply(found)));
    }

    /** Returns a name that nothing in the working directory has. */
    private static String freeName(String stem, String ending) {
        String name = stem + ending;
        for (int number = 2; Files.exists(Path.of(name), LinkOption.NOFOLLOW_LINKS); number++) {
            name = stem + "-" + number + ending;
        }
        return name;
    }
}
