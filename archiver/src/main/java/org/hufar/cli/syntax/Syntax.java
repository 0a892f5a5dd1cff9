package org.hufar.cli.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a command takes, and its help. Every value is a string until {@link Arguments} reads it. */
public final class Syntax {
    /** An operand as one command takes it. */
    public record Place(Operand operand, String description, boolean repeats, boolean required) {}

    final List<String> names;
    final String summary;

    /** Each option with its help, which is empty if it is hidden. */
    public final Map<Option, String> options = new LinkedHashMap<>();

    public final List<Place> operands = new ArrayList<>();
    final List<String> description = new ArrayList<>();
    final List<String> examples = new ArrayList<>();

    /** Starts the syntax of the command with these names, the full one first, or with none that of hufar itself. */
    public Syntax(List<String> names, String summary) {
        this.names = names;
        this.summary = summary;
    }

    /** Sets the paragraph under the usage line. */
    public void describe(String text) {
        description.add(text);
    }

    public void example(String command, String purpose) {
        examples.add("  # " + purpose);
        examples.add("  " + command);
    }

    /** Declares an option. With no description it is hidden. */
    public void option(Option option, String description) {
        options.put(option, description);
    }

    /** Declares the next operand. */
    public void operand(Operand operand, boolean required, String description) {
        operands.add(new Place(operand, description, false, required));
    }

    /** Declares all the remaining operands. */
    public void operands(Operand operand, boolean required, String description) {
        operands.add(new Place(operand, description, true, required));
    }

    /** Declares {@code -T}, which every operation takes. */
    public void threads() {
        option(Option.THREADS, "Use N threads (default: all processors).");
    }

    /** Declares {@code --snapshot} for a command that reads one. */
    public void snapshot() {
        option(Option.SNAPSHOT, "Read snapshot N (default: the last).");
    }

    /** Declares {@code --password-file} for a command that reads an archive. */
    public void password() {
        option(Option.PASSWORD_FILE, "Read the password from FILE's first line (default: HUFAR_PASSWORD, or ask).");
    }

    public void encoding() {
        option(Option.ENCODING, "The code page of a zip's names, such as cp866 or gbk (default: a guess).");
    }

    public void dryRun() {
        option(Option.DRY_RUN, "Print the names that this would affect, and change nothing.");
    }

    public void json() {
        option(Option.JSON, "Print one JSON document.");
    }

    /** Declares the flags that every command has. */
    public void general() {
        option(Option.QUIET, "Print only warnings and errors.");
        option(Option.VERBOSE, "Name each file.");
        option(Option.DEBUG, "Show a stack trace with an error.");
    }

    /** Returns the option with this name, or null. */
    @Nullable
    Option named(String name) {
        for (Option option : options.keySet()) {
            if (option.names().contains(name)) {
                return option;
            }
        }
        return null;
    }
}
