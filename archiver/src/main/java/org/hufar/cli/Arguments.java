package org.hufar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.hufar.transfer.RawText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A parsed command line. Values are {@link RawText}, asked for by an option's name or an operand's label. */
final class Arguments {
    /** Stands for standard input or output in place of a file. */
    static final String STANDARD = "-";

    private final ParseResult parsed;

    Arguments(ParseResult parsed) {
        this.parsed = parsed;
    }

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    /** Returns every value of an option or operand, in order. */
    List<String> texts(String key) {
        if (key.startsWith("-")) {
            OptionSpec option = parsed.matchedOption(key);
            return option == null ? List.of() : option.originalStringValues();
        }
        for (ArgSpec operand : parsed.commandSpec().positionalParameters()) {
            if (operand.paramLabel().equals(key)) {
                return operand.originalStringValues();
            }
        }
        throw new IllegalStateException("no operand is called " + key);
    }

    /** Returns the last value of an option or operand, or null. */
    @Nullable
    String text(String key) {
        List<String> texts = texts(key);
        return texts.isEmpty() ? null : texts.get(texts.size() - 1);
    }

    /** Returns the value of a required operand, or of an option that is known to be there. */
    String required(String key) {
        return requireNonNull(text(key));
    }

    List<Name> names(String key) {
        List<Name> names = new ArrayList<>();
        for (String text : texts(key)) {
            names.add(RawText.toName(text));
        }
        return names;
    }

    /** Returns the path that an option or operand names, or null. */
    @Nullable
    Path path(String key) throws IOException {
        String text = text(key);
        return text == null ? null : Paths.reachable(RawText.toName(text));
    }

    /** Returns a whole number that is not negative. */
    int count(String option, int fallback) throws RefusedException {
        String text = text(option);
        return text == null ? fallback : Quantities.count(option, text);
    }

    /** Returns the last of these flags that was given, or null. */
    @Nullable
    String lastOf(List<String> flags) {
        String last = null;
        for (OptionSpec option : parsed.matchedOptions()) {
            last = flags.contains(option.longestName()) ? option.longestName() : last;
        }
        return last;
    }

    /** Returns a word such as {@code -12} that was read as the flags {@code -1 -2}, or null. */
    @Nullable
    String clusteredDigits() {
        for (String word : parsed.originalArgs()) {
            if (word.length() > 2
                    && word.charAt(0) == '-'
                    && Character.isDigit(word.charAt(1))
                    && Character.isDigit(word.charAt(2))
                    && !isValue(word)) {
                return word;
            }
        }
        return null;
    }

    private boolean isValue(String word) {
        return parsed.matchedArgs().stream()
                .anyMatch(spec -> spec.originalStringValues().contains(word));
    }

    /** Refuses two options that contradict each other. */
    void refuseBoth(String one, String other) throws RefusedException {
        if (has(one) && has(other)) {
            throw new RefusedException(one + " and " + other + " cannot be used together");
        }
    }
}
