package org.hufar.cli.syntax;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;

/** Finds what a mistyped word was meant to be. */
public final class Suggestions {
    private static final Map<String, String> SYNONYMS = Map.of(
            "add",
            "create",
            "pack",
            "create",
            "compress",
            "create",
            "a",
            "create",
            "unpack",
            "extract",
            "decompress",
            "extract",
            "e",
            "extract",
            "ls",
            "list",
            "test",
            "verify",
            "check",
            "verify");

    private Suggestions() {}

    /** Returns {@code ; did you mean "x"?} for the nearest of the words, or nothing if none is near. */
    public static String hint(String typed, Collection<String> words) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String best = words.contains(SYNONYMS.getOrDefault(lower, "")) ? SYNONYMS.get(lower) : null;
        int least = best != null ? 0 : Math.min(3, (lower.length() + 2) / 2);
        for (String word : words) {
            int distance = lower.length() > 2 && word.startsWith(lower) ? 1 : distance(lower, word);
            if (distance < least) {
                least = distance;
                best = word;
            }
        }
        return best == null ? "" : "; did you mean \"" + best + "\"?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        for (int row = 0; row <= one.length(); row++) {
            for (int column = 0; column <= other.length(); column++) {
                if (row == 0 || column == 0) {
                    edits[row][column] = row + column;
                    continue;
                }
                int replace = edits[row - 1][column - 1] + (one.charAt(row - 1) == other.charAt(column - 1) ? 0 : 1);
                edits[row][column] = Math.min(replace, 1 + Math.min(edits[row - 1][column], edits[row][column - 1]));
                if (row > 1
                        && column > 1
                        && one.charAt(row - 1) == other.charAt(column - 2)
                        && one.charAt(row - 2) == other.charAt(column - 1)) {
                    edits[row][column] = Math.min(edits[row][column], edits[row - 2][column - 2] + 1);
                }
            }
        }
        return edits[one.length()][other.length()];
    }
}
