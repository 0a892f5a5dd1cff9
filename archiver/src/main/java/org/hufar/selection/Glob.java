package org.hufar.selection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hufar.entry.Names;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in the style of {@code .gitignore}. Without a slash it matches at any depth; with a trailing one it matches
 * only directories; {@code **} stands for any number of directories. What matches a directory matches its contents.
 */
final class Glob {
    private static final String ANY_DEPTH = "**";
    private static final Pattern NAMED_CLASS = Pattern.compile("\\[:([a-z]+):]");
    private static final Map<String, String> CLASSES = Map.of(
            "alpha",
            "a-zA-Z",
            "digit",
            "0-9",
            "alnum",
            "a-zA-Z0-9",
            "upper",
            "A-Z",
            "lower",
            "a-z",
            "xdigit",
            "0-9a-fA-F",
            "space",
            " \t-\r",
            "blank",
            " \t",
            "punct",
            "!-/:-@[-`{-~");

    private final List<String> parts = new ArrayList<>();
    private final boolean directoriesOnly;

    /** Whether a part also matches the name that is spelled like it, as a user who types a name expects. */
    private final boolean forgiving;

    Glob(Name pattern) {
        this(pattern, true);
    }

    Glob(Name pattern, boolean forgiving) {
        this.forgiving = forgiving;
        String text = RawText.of(pattern);
        directoriesOnly = text.endsWith("/");
        int slash = text.indexOf('/');
        if ((slash < 0 || slash == text.length() - 1) && !Names.parts(pattern).isEmpty()) {
            parts.add(ANY_DEPTH);
        }
        parts.addAll(Names.parts(pattern));
        if (parts.size() > 1 && parts.get(parts.size() - 1).equals(ANY_DEPTH)) {
            parts.addAll(forgiving ? List.of() : List.of(ANY_DEPTH));
            parts.set(parts.size() - 1, "*");
        }
    }

    /** Returns whether a pattern is more than a name. */
    static boolean isGlob(Name pattern) {
        String text = pattern.text();
        return text.endsWith("/") || text.indexOf('*') >= 0 || text.indexOf('?') >= 0 || text.indexOf('[') >= 0;
    }

    /** Returns the same pattern for any depth, or null if it is not tied to the top anyway. */
    static @Nullable Name atAnyDepth(Name pattern) {
        List<String> parts = new Glob(pattern).parts;
        return parts.isEmpty() || parts.get(0).equals(ANY_DEPTH) || parts.contains("..")
                ? null
                : RawText.toName(ANY_DEPTH + "/" + String.join("/", Names.parts(pattern))
                        + (pattern.text().endsWith("/") ? "/" : ""));
    }

    /** Returns whether the name with these parts, or a directory above it, matches. */
    boolean matches(List<String> name, boolean isDirectory) {
        return !matchingDepths(name, isDirectory).isEmpty();
    }

    /** Returns each number of leading parts of a name that the pattern matches. */
    BitSet matchingDepths(List<String> name, boolean isDirectory) {
        // reached[n] is whether the pattern so far can match exactly the first n parts of the name.
        boolean[] reached = new boolean[name.size() + 1];
        reached[0] = true;
        for (String part : parts) {
            if (part.equals(ANY_DEPTH)) {
                for (int count = 1; count < reached.length; count++) {
                    reached[count] |= reached[count - 1];
                }
            } else {
                for (int count = name.size(); count > 0; count--) {
                    reached[count] = reached[count - 1]
                            && (matchesPart(part, name.get(count - 1))
                                    || (forgiving && part.equals(name.get(count - 1))));
                }
                reached[0] = false;
            }
        }
        reached[name.size()] &= isDirectory || !directoriesOnly;
        BitSet depths = new BitSet();
        for (int count = 1; count < reached.length; count++) {
            depths.set(count, reached[count]);
        }
        return depths;
    }

    // Only the last star is ever retried, which keeps the work quadratic at worst.
    private static boolean matchesPart(String pattern, String text) {
        int patternAt = 0;
        int textAt = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (textAt < text.length()) {
            int character = text.codePointAt(textAt);
            if (pattern.startsWith("*", patternAt)) {
                afterStar = ++patternAt;
                starEnd = textAt;
                continue;
            }
            patternAt = matchOne(pattern, patternAt, character);
            if (patternAt >= 0) {
                textAt += Character.charCount(character);
            } else if (afterStar >= 0) {
                patternAt = afterStar;
                starEnd += Character.charCount(text.codePointAt(starEnd));
                textAt = starEnd;
            } else {
                return false;
            }
        }
        while (pattern.startsWith("*", patternAt)) {
            patternAt++;
        }
        return patternAt == pattern.length();
    }

    /** Returns where the pattern goes on if its element at {@code at} matches the character, and otherwise -1. */
    private static int matchOne(String pattern, int at, int character) {
        if (at == pattern.length()) {
            return -1;
        }
        if (pattern.charAt(at) == '?') {
            return at + 1;
        }
        if (pattern.charAt(at) == '[') {
            boolean negated = pattern.startsWith("!", at + 1) || pattern.startsWith("^", at + 1);
            int first = at + (negated ? 2 : 1);
            int close = endOfSet(pattern, first);
            if (close >= 0) {
                return isInSet(pattern.substring(first, close), character) != negated ? close + 1 : -1;
            }
        }
        int literal = pattern.charAt(at) == '\\' && at + 1 < pattern.length() ? at + 1 : at;
        return pattern.codePointAt(literal) == character ? literal + Character.charCount(character) : -1;
    }

    private static int endOfSet(String pattern, int first) {
        Matcher named = NAMED_CLASS.matcher(pattern);
        for (int at = first; at < pattern.length(); at++) {
            if (pattern.charAt(at) == ']' && at > first) {
                return at;
            }
            at = named.region(at, pattern.length()).lookingAt() ? named.end() - 1 : at;
        }
        return -1;
    }

    private static boolean isInSet(String set, int character) {
        int[] members = NAMED_CLASS
                .matcher(set)
                .replaceAll(named -> Matcher.quoteReplacement(CLASSES.getOrDefault(named.group(1), "")))
                .codePoints()
                .toArray();
        for (int at = 0; at < members.length; ) {
            boolean isRange = at + 2 < members.length && members[at + 1] == '-';
            if (character >= members[at] && character <= members[isRange ? at + 2 : at]) {
                return true;
            }
            at += isRange ? 3 : 1;
        }
        return false;
    }
}
