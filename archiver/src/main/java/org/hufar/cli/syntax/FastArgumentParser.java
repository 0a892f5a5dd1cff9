package org.hufar.cli.syntax;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plainest command lines, in which each option is a word of its own and nothing is wrong. Anything else goes
 * to {@link Picocli}, whose start takes as long as the JVM's.
 */
public final class FastArgumentParser {
    private FastArgumentParser() {}

    /** Returns the arguments, or null if the words are not that plain. */
    public static @Nullable Arguments parse(Syntax syntax, List<String> words) {
        List<Arguments.Given> given = new ArrayList<>();
        int operands = 0;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String value = rest.next();
            Parameter parameter = looksLikeOption(value) ? syntax.named(value) : operand(syntax, operands++);
            if (parameter == null) {
                return null;
            }
            if (parameter instanceof Option option && !option.label().isEmpty()) {
                value = rest.hasNext() ? rest.next() : value;
                if (looksLikeOption(value)) {
                    return null;
                }
            }
            given.add(new Arguments.Given(parameter, value));
        }
        return operands < syntax.operands.size()
                        && syntax.operands.get(operands).required()
                ? null
                : new Arguments(given);
    }

    private static boolean looksLikeOption(String word) {
        return word.startsWith("-") && !word.equals(Arguments.STANDARD);
    }

    private static @Nullable Operand operand(Syntax syntax, int index) {
        int last = syntax.operands.size() - 1;
        return index <= last || (last >= 0 && syntax.operands.get(last).repeats())
                ? syntax.operands.get(Math.min(index, last)).operand()
                : null;
    }
}
