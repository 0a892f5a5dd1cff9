package org.hufar.cli.syntax;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads command lines in which nothing is wrong or doubtful. Anything else goes to {@link Picocli}, whose start takes as
 * long as the JVM's.
 */
public final class FastArgumentParser {
    private final Syntax syntax;
    private final Iterator<String> words;
    private final List<Arguments.Given> given = new ArrayList<>();
    private int operands;

    private FastArgumentParser(Syntax syntax, List<String> words) {
        this.syntax = syntax;
        this.words = words.iterator();
    }

    /** Returns the arguments, or null if the words are not that plain. */
    public static @Nullable Arguments parse(Syntax syntax, List<String> words) {
        return new FastArgumentParser(syntax, words).parse();
    }

    private @Nullable Arguments parse() {
        boolean onlyOperands = false;
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--") && !onlyOperands) {
                onlyOperands = true;
            } else if (!(!looksLikeOption(word)
                    ? operand(word)
                    : !onlyOperands && (word.startsWith("--") ? longOption(word) : shortOptions(word)))) {
                return null;
            }
        }
        Arguments arguments = new Arguments(given);
        // A batch may take all its paths from a list, which Picocli has no way to know.
        boolean listed = arguments.has(Option.EACH) && arguments.has(Option.FILES_FROM);
        return !listed
                        && operands < syntax.operands.size()
                        && syntax.operands.get(operands).required()
                ? null
                : arguments;
    }

    private static boolean looksLikeOption(String word) {
        return word.startsWith("-") && !word.equals(Arguments.STANDARD);
    }

    private boolean operand(String word) {
        int last = syntax.operands.size() - 1;
        return (operands <= last || (last >= 0 && syntax.operands.get(last).repeats()))
                && given.add(new Arguments.Given(
                        syntax.operands.get(Math.min(operands++, last)).operand(), word));
    }

    /** Reads {@code --flag}, {@code --option value} or {@code --option=value}. */
    private boolean longOption(String word) {
        int equals = word.indexOf('=');
        Option option = syntax.named(equals < 0 ? word : word.substring(0, equals));
        return option != null && take(option, equals < 0 ? null : word.substring(equals + 1));
    }

    /** Reads {@code -q}, {@code -qf}, {@code -T 2} or {@code -qT2}. Digits are read only as a word of their own. */
    private boolean shortOptions(String word) {
        for (int at = 1; at < word.length(); at++) {
            Option option = syntax.named("-" + word.charAt(at));
            if (option == null || (word.length() > 2 && Character.isDigit(word.charAt(at)))) {
                return false;
            }
            if (!option.label().isEmpty()) {
                String rest = word.substring(at + 1);
                return !rest.startsWith("=") && take(option, rest.isEmpty() ? null : rest);
            }
            take(option, null);
        }
        return true;
    }

    private boolean take(Option option, @Nullable String attached) {
        if (option.label().isEmpty()) {
            return attached == null && given.add(new Arguments.Given(option, ""));
        }
        String value = attached != null ? attached : words.hasNext() ? words.next() : "";
        return !value.isEmpty() && !looksLikeOption(value) && given.add(new Arguments.Given(option, value));
    }
}
