package org.hufar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hufar.cli.output.Console;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.CreateOptions;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** The options that say how the disk is read, and what becomes of the files afterwards. */
final class WalkOptions {
    /** What tar's option of the same name leaves out. */
    private static final String VERSION_CONTROL =
            ".git .gitignore .gitattributes .gitmodules .hg .hgignore .hgtags .svn .bzr .bzrignore"
                    + " .bzrtags CVS .cvsignore RCS SCCS _darcs .arch-ids {arch} =RELEASE-ID =meta-update =update";

    private WalkOptions() {}

    static void define(Syntax syntax) {
        SelectionOptions.defineExcludes(syntax);
        syntax.option(Option.EXCLUDE_VCS, "Leave out .git, .hg, .svn and the like.");
        syntax.option(Option.GITIGNORE, "Leave out what .gitignore files do.");
        syntax.option(Option.ONE_FILE_SYSTEM, "Do not go into other file systems.");
        syntax.option(Option.FILES_FROM, "Read more paths from a file or -, one a line.");
        syntax.option(Option.NULL, "Paths in that file end with a zero byte.");
        syntax.option(Option.NO_RECURSION, "Store directories without their contents.");
        syntax.option(Option.FOLLOW_LINKS, "Store what symbolic links point to.");
        syntax.option(Option.XATTRS, "Store user.* extended attributes.");
        syntax.option(Option.REPRODUCIBLE, "No owners, normalised modes, and times from SOURCE_DATE_EPOCH or 0.");
        syntax.option(Option.REMOVE_ORIGINALS, "Verify the archive, then remove exactly what it holds.");
        syntax.dryRun();
    }

    static CreateOptions read(Arguments arguments, Console console) throws IOException {
        List<Name> excludes = new ArrayList<>();
        if (arguments.has(Option.EXCLUDE_VCS)) {
            Pattern.compile(" ").splitAsStream(VERSION_CONTROL).map(Name::of).forEach(excludes::add);
        }
        excludes.addAll(SelectionOptions.excludes(arguments, console));
        CreateOptions options = CreateOptions.DEFAULT
                .withRecursion(!arguments.has(Option.NO_RECURSION))
                .withRemoveOriginals(arguments.has(Option.REMOVE_ORIGINALS))
                .withExcludes(excludes)
                .withGitignore(arguments.has(Option.GITIGNORE))
                .withOneFileSystem(arguments.has(Option.ONE_FILE_SYSTEM))
                .withFollowLinks(arguments.has(Option.FOLLOW_LINKS))
                .withXattrs(arguments.has(Option.XATTRS));
        if (arguments.has(Option.REPRODUCIBLE)) {
            options = options.withReproducibleTime(sourceDate(console.environment("SOURCE_DATE_EPOCH")));
        }
        return options;
    }

    private static Instant sourceDate(@Nullable String seconds) throws RefusedException {
        try {
            return seconds == null || seconds.isEmpty()
                    ? Instant.EPOCH
                    : Instant.ofEpochSecond(Long.parseLong(seconds.strip()));
        } catch (NumberFormatException | DateTimeException invalid) {
            throw Quantities.invalid("SOURCE_DATE_EPOCH", requireNonNull(seconds), "seconds since 1970");
        }
    }
}
