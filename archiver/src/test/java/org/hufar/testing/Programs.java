package org.hufar.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Skips a test that needs an outside program which is not installed, or fails it if {@code hufar.noSkips} is set. */
public final class Programs {
    /** How bash, sh and tar say that they could not find a program. */
    private static final Pattern NOT_FOUND =
            Pattern.compile("(?m): ([\\w.+-]+): (?:(?:command )?not found$|Cannot exec: No such file)");

    private Programs() {}

    /** Ends the test, naming the absent programs, unless all of these are on the PATH. */
    public static void require(String... programs) {
        List<String> absent =
                Stream.of(programs).distinct().filter(Programs::isAbsent).toList();
        if (absent.isEmpty()) {
            return;
        }
        String reason = "not on the PATH: " + String.join(", ", absent);
        if (System.getProperty("hufar.noSkips") != null) {
            fail(reason);
        }
        abort(reason);
    }

    /** Requires the programs that a script looked for in vain, going by its error messages. */
    public static void requireThoseMissedIn(String errors) {
        require(NOT_FOUND.matcher(errors).results().map(match -> match.group(1)).toArray(String[]::new));
    }

    private static boolean isAbsent(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(directory -> Path.of(directory, program))
                .noneMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    }
}
