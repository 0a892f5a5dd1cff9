package org.hufar.cli.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Values are {@link RawText}, asked for by an option's name or an operand's label. */
public final class Arguments {
    /** Stands for standard input or output in place of a file. */
    public static final String STANDARD = "-";

    /** One use of an option or an operand, known by any of its names. A flag's value means nothing. */
    public record Given(List<String> names, String value) {}

    private final List<Given> given;

    Arguments(List<Given> given) {
        this.given = given;
    }

    public boolean has(String option) {
        return !texts(option).isEmpty();
    }

    /** Returns every value of an option or operand, in order. */
    public List<String> texts(String key) {
        List<String> texts = new ArrayList<>();
        for (Given use : given) {
            if (use.names().contains(key)) {
                texts.add(use.value());
            }
        }
        return texts;
    }

    /** Returns every option and operand, in the order of the command line. */
    public List<Given> inOrder() {
        return given;
    }

    /** Returns the last value of an option or operand, or null. */
    @Nullable
    public String text(String key) {
        List<String> texts = texts(key);
        return texts.isEmpty() ? null : texts.get(texts.size() - 1);
    }

    /** Returns the value of a required operand, or of an option that is known to be there. */
    public String required(String key) {
        return requireNonNull(text(key));
    }

    public List<Name> names(String key) {
        List<Name> names = new ArrayList<>();
        for (String text : texts(key)) {
            names.add(RawText.toName(text));
        }
        return names;
    }

    /** Returns the path that an option or operand names, or null. */
    @Nullable
    public Path path(String key) throws IOException {
        String text = text(key);
        return text == null ? null : Paths.reachable(RawText.toName(text));
    }

    /** Returns a whole number that is not negative. */
    public int count(String option, int fallback) throws RefusedException {
        String text = text(option);
        return text == null ? fallback : Quantities.count(option, text);
    }

    /** Returns the last of these flags that was given, or null. */
    @Nullable
    public String lastOf(List<String> flags) {
        String last = null;
        for (Given use : given) {
            for (String name : use.names()) {
                last = flags.contains(name) ? name : last;
            }
        }
        return last;
    }

    /** Refuses two options that contradict each other. */
    public void refuseBoth(String one, String other) throws RefusedException {
        if (has(one) && has(other)) {
            throw new RefusedException(one + " and " + other + " cannot be used together");
        }
    }
}
