package org.hufar.cli.syntax;

import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.output.Console;
import org.jspecify.annotations.Nullable;

/** What a command takes, and its help. Every value is a string until {@link Arguments} reads it. */
public final class Syntax {
    /**
     * An option or an operand.
     *
     * @param names an option's names, the longest last; an operand's label
     * @param label what its value is called, or nothing for a flag
     * @param description its help, or nothing if it is hidden
     * @param repeats whether it takes any number of values
     * @param required whether an operand must be given
     */
    public record Parameter(List<String> names, String label, String description, boolean repeats, boolean required) {}

    final List<String> names;
final String summary;
    public final List<Parameter> options = new ArrayList<>();
    public final List<Parameter> operands = new ArrayList<>();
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

    public void flag(String description, String... names) {
        option("", description, names);
    }

    public void hiddenFlag(String name) {
        flag("", name);
    }

    /** Declares an option with a value; the last one given counts. */
    public void option(String label, String description, String... names) {
        options.add(new Parameter(List.of(names), label, description, false, false));
    }

    /** Declares an option with a value that may be given many times. */
    public void repeatedOption(String label, String description, String... names) {
        options.add(new Parameter(List.of(names), label, description, true, false));
    }

    /** Declares the next operand. */
    public void operand(String label, boolean required, String description) {
        operands.add(new Parameter(List.of(label), label, description, false, required));
    }

    /** Declares all the remaining operands. */
    public void operands(String label, boolean required, String description) {
        operands.add(new Parameter(List.of(label), label, description, true, required));
    }

    /** Declares {@code -T}, which {@link Console#execution} reads. */
    public void threads() {
        option("N", "Use N threads (default: all processors).", "-T", "--threads");
    }

    public void json() {
        flag("Print one JSON document.", "--json");
    }

    /** Declares the flags that every command has. */
    public void general() {
        flag("Print only warnings and errors.", "-q", "--quiet");
        flag("Name each file.", "-v", "--verbose");
        flag("Show a stack trace with an error.", "--debug");
    }

    /** Returns the option with this name, or null. */
    @Nullable
    public Parameter option(String name) {
        for (Parameter option : options) {
            if (option.names().contains(name)) {
                return option;
            }
        }
        return null;
    }
}
