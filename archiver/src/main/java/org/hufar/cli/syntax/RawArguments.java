package org.hufar.cli.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hufar.entry.RawText;
import org.hufar.model.Name;

/** Recovers the arguments' real bytes, which the JVM loses when the locale cannot decode them. */
public final class RawArguments {
    private RawArguments() {}

    /** Returns the arguments as {@link RawText} on Linux, and unchanged elsewhere. */
    public static List<String> of(String[] arguments) {
        String joined = String.join("", arguments);
        if (joined.getBytes(UTF_8).length == joined.length()) {
            return List.of(arguments);
        }
        List<String> raw;
        try {
            raw = List.of(RawText.of(Name.of(Files.readAllBytes(Path.of("/proc/self/cmdline"))))
                    .split("\0", -1));
        } catch (IOException elsewhere) {
            return List.of(arguments);
        }
        List<String> last = raw.subList(Math.max(0, raw.size() - 1 - arguments.length), raw.size() - 1);
        // Arguments that came from a java @file are not on the process's command line.
        boolean same =
                last.size() == arguments.length && ascii(String.join("", last)).equals(ascii(joined));
        return same ? last : List.of(arguments);
    }

    private static String ascii(String text) {
        return text.replaceAll("\\P{ASCII}", "");
    }

    /** Returns the environment, with one variable as {@link RawText} even if the JVM could not decode it. */
    public static Map<String, String> environment(String variable) {
        String decoded = System.getenv(variable);
        if (decoded == null || US_ASCII.newEncoder().canEncode(decoded)) {
            return System.getenv();
        }
        Map<String, String> environment = new HashMap<>(System.getenv());
        try {
            for (String pair : RawText.of(Name.of(Files.readAllBytes(Path.of("/proc/self/environ"))))
                    .split("\0", -1)) {
                if (pair.startsWith(variable + "=")) {
                    environment.put(variable, pair.substring(variable.length() + 1));
                }
            }
        } catch (IOException elsewhere) {
            // Bytes that were lost must not pass for a character.
            environment.put(variable, decoded.replace('\uFFFD', '\uDCFF'));
        }
        return environment;
    }
}
