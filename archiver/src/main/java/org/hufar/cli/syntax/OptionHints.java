package org.hufar.cli.syntax;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to say about an option that a command lacks, often because zip or tar has it. */
final class OptionHints {
    /** Advice for some spellings, which applies to a command that has the option {@code where}. */
    private record Hint(String spellings, Option where, String advice) {}

    private static final List<Hint> HINTS = List.of(
            new Hint("-f --force -o -y", Option.OVERWRITE, "--overwrite replaces existing files"),
            new Hint("-f --file", Option.THREADS, "the archive is simply the first argument"),
            new Hint("-r -R --recursive --recurse-paths", Option.THREADS, "directories always bring their contents"),
            new Hint("-x", Option.EXCLUDE, "--exclude GLOB leaves files out"),
            new Hint("-i --include", Option.NO_RECURSION, "name the paths to pack, or list them with --files-from"),
            new Hint(
                    "-i --include --wildcards",
                    Option.EXCLUDE,
                    "put the names or globs that you want after the archive"),
            new Hint(
                    "-p -P -e --password",
                    Option.ENCRYPT,
                    "--encrypt asks for a password, and modes are always stored"),
            new Hint(
                    "-p -P --password",
                    Option.PASSWORD_FILE,
                    "the password is asked for, or read from --password-file"),
            new Hint("-d --dest --destination --output --output-dir", Option.OVERWRITE, "-C DIR says where to unpack"),
            new Hint(
                    "-z -j -J --gzip --xz --zstd",
                    Option.FORMAT,
                    "the archive's ending, such as .tar.gz, picks the format"),
            new Hint("-z -j -J --gzip --xz --zstd", Option.ENCODING, "the format is recognised by itself"),
            new Hint("-k --keep-old-files", Option.OVERWRITE, "existing files are kept anyway"),
            new Hint(
                    "-m --move --remove-files",
                    Option.REMOVE_ORIGINALS,
                    "--remove-originals verifies and then removes them"),
            new Hint("-L --dereference", Option.FOLLOW_LINKS, "--follow-links stores what links point to"),
            new Hint("-s", Option.SPLIT, "--split SIZE writes volumes"),
            new Hint("-u", Option.EACH, "\"hufar update\" adds to an archive"));

    private OptionHints() {}

    /** Returns the end of a message, or nothing. One letter says too little to be taken for a slip of another. */
    static String of(String typed, Syntax syntax, Collection<String> known) {
        String advice = advice(typed, syntax);
        if (advice != null) {
            return "; " + advice;
        }
        if (!typed.startsWith("--")) {
            return known.contains("-" + typed) ? "; did you mean \"-" + typed + "\"?" : "";
        }
        boolean isReal = java.util.Arrays.stream(Option.values())
                .anyMatch(option -> option.names().contains(typed));
        return isReal
                ? "; \"hufar help " + syntax.names.get(0) + "\" lists the options of this command"
                : Suggestions.hint(
                        typed,
                        known.stream()
                                .filter(name ->
                                        name.startsWith("--") && name.startsWith("--no-") == typed.startsWith("--no"))
                                .toList());
    }

    private static @Nullable String advice(String typed, Syntax syntax) {
        for (Hint hint : HINTS) {
            if ((" " + hint.spellings + " ").contains(" " + typed + " ") && syntax.options.containsKey(hint.where)) {
                return hint.advice;
            }
        }
        return null;
    }
}
