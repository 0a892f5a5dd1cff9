package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.syntax.Paths;
import org.hufar.entry.Names;
import org.hufar.entry.RawText;

/** Recognises command lines that were typed as for tar, unzip or 7-Zip, and gives hufar's. */
final class TarHabits {
    private static final String ARCHIVE = "(?is).*\\.(hufar|zip|7z|tar|t[gx]z|tzst|tbz2?|tar\\.\\w+)";

    private TarHabits() {}

    /** Returns the end of a message about a first word such as {@code xf} or {@code -czf}, or nothing. */
    static String hint(String word, List<String> rest) {
        String modes = word.replaceAll("[^cxtur]", "");
        if (!word.matches("-?[cxturvzjJapf]+")
                || modes.length() != 1
                || !(word.contains("f") || word.startsWith("-"))) {
            return "";
        }
        String command = switch (modes) {
            case "c" -> "create";
            case "x" -> "extract";
            case "t" -> word.contains("v") ? "list -l" : "list";
            default -> "update";
        };
        List<String> words =
                rest.stream().filter(each -> !each.matches("-[vzjJaf]+")).toList();
        return meaning(command, words.isEmpty() ? List.of("ARCHIVE") : words);
    }

    /** Returns advice for an extraction whose patterns matched nothing, if they look like archives or a destination. */
    static String afterNoMatch(String archive, List<String> patterns) throws IOException {
        List<String> words = new ArrayList<>(List.of(archive));
        words.addAll(patterns);
        boolean allArchives = true;
        for (String pattern : patterns) {
            allArchives &= pattern.matches(ARCHIVE) && Files.isRegularFile(Paths.reachable(RawText.toName(pattern)));
        }
        if (allArchives) {
            return "what follows the archive names its entries" + meaning("extract --each", words);
        }
        words.add(1, "-C");
        return patterns.size() == 1
                        && (patterns.get(0).endsWith("/")
                                || Files.isDirectory(Paths.reachable(RawText.toName(patterns.get(0)))))
                ? "what follows the archive names its entries" + meaning("extract", words)
                : "";
    }

    private static String meaning(String command, List<String> words) {
        StringBuilder line = new StringBuilder("; did you mean \"hufar " + command);
        for (String word : words) {
            line.append(' ').append(Names.forShell(RawText.toName(word).toString()));
        }
        return line + "\"?";
    }
}
