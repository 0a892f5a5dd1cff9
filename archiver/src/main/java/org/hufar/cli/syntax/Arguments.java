package org.hufar.cli.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hufar.entry.RawText;
import org.hufar.interop.member.CodePages;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Values are {@link RawText}, asked for by their {@link Parameter}. */
public final class Arguments {
    /** Stands for standard input or output in place of a file. */
    public static final String STANDARD = "-";

    /** One use of an option or an operand. A flag's value means nothing. */
    public record Given(Parameter parameter, String value) {}

    private final List<Given> given;

    Arguments(List<Given> given) {
        this.given = given;
    }

    public boolean has(Option option) {
        return !texts(option).isEmpty();
    }

    /** Returns every value of an option or operand, in order. */
    public List<String> texts(Parameter key) {
        List<String> texts = new ArrayList<>();
        for (Given use : given) {
            if (use.parameter().equals(key)) {
                texts.add(use.value());
            }
        }
        return texts;
    }

    /** Returns every option and operand, in the order of the command line. */
    public List<Given> inOrder() {
        return given;
    }

    /** Returns the values of all operands, whatever their places. */
    public List<String> operands() {
        List<String> values = new ArrayList<>();
        for (Given use : given) {
            if (use.parameter() instanceof Operand) {
                values.add(use.value());
            }
        }
        return values;
    }

    /** Returns the last value of an option or operand, or null. */
    @Nullable
    public String text(Parameter key) {
        List<String> texts = texts(key);
        return texts.isEmpty() ? null : texts.get(texts.size() - 1);
    }

    /** Returns the value of a required operand, or of an option that is known to be there. */
    public String required(Parameter key) {
        return requireNonNull(text(key));
    }

    public List<Name> names(Parameter key) {
        List<Name> names = new ArrayList<>();
        for (String text : texts(key)) {
            names.add(RawText.toName(text));
        }
        return names;
    }

    /** Returns the path that an option or operand names, or null. */
    @Nullable
    public Path path(Parameter key) throws IOException {
        String text = text(key);
        return text == null ? null : Paths.reachable(RawText.toName(text));
    }

    /** Returns a whole number that is not negative. */
    public int count(Option option, int fallback) throws RefusedException {
        String text = text(option);
        return text == null ? fallback : Quantities.count(option.toString(), text);
    }

    /** Returns the format that {@code --format} names, or null. */
    public @Nullable Format format() throws RefusedException {
        String text = text(Option.FORMAT);
        for (Format format : text == null ? List.<Format>of() : List.of(Format.values())) {
            if (format.endings().contains("." + requireNonNull(text).toLowerCase(Locale.ROOT))) {
                return format;
            }
        }
        if (text != null) {
            throw Quantities.invalid(Option.FORMAT.toString(), text, "hufar, zip, tar, tar.gz, tar.zst or tar.xz");
        }
        return null;
    }

    /** Returns the code page that {@code --encoding} names, or null. */
    public @Nullable Charset encoding() throws RefusedException {
        String text = text(Option.ENCODING);
        try {
            return text == null ? null : CodePages.named(text);
        } catch (IllegalArgumentException unknown) {
            throw Quantities.invalid(
                    Option.ENCODING.toString(),
                    String.valueOf(text),
                    "a code page such as cp866, gbk, big5, shift_jis or euc-kr");
        }
    }

    /** Returns the last of these flags that was given, or null. */
    @Nullable
    public Option lastOf(List<Option> flags) {
        Option last = null;
        for (Given use : given) {
            last = use.parameter() instanceof Option option && flags.contains(option) ? option : last;
        }
        return last;
    }

    /** Refuses two options that contradict each other. */
    public void refuseBoth(Option one, Option other) throws RefusedException {
        if (has(one) && has(other)) {
            throw new RefusedException(one + " and " + other + " cannot be used together");
        }
    }
}
