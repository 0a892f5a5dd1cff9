package org.hufar.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command to Picocli. Annotations would cost more start-up time than the JVM itself. Every value is a string
 * until {@link Arguments} reads it.
 */
final class Syntax {
    private final CommandSpec spec = CommandSpec.create();
    private final List<String> examples = new ArrayList<>();
    private int operands;

    Syntax(String name, String summary) {
        spec.name(name)
                .usageMessage()
                .header(summary + ".")
                .synopsisHeading("%nUsage: ")
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n")
                .longOptionsMaxWidth(22);
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
    }

    /** Sets the paragraph under the usage line. */
    void describe(String text) {
        spec.usageMessage().description(literal(text));
    }

    void example(String command, String purpose) {
        examples.add("  # " + literal(purpose));
        examples.add("  " + literal(command));
    }

    void flag(String description, String... names) {
        spec.addOption(
                OptionSpec.builder(names).description(literal(description)).build());
    }

    void hiddenFlag(String name) {
        spec.addOption(OptionSpec.builder(name).hidden(true).build());
    }

    /** Declares an option with a value; the last one given counts. */
    void option(String label, String description, String... names) {
        spec.addOption(OptionSpec.builder(names)
                .paramLabel(label)
                .type(String.class)
                .description(literal(description))
                .build());
    }

    /** Declares an option with a value that may be given many times. */
    void repeatedOption(String label, String description, String... names) {
        spec.addOption(OptionSpec.builder(names)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(literal(description))
                .build());
    }

    /** Declares the next operand. */
    void operand(String label, boolean required, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(Integer.toString(operands++))
                .paramLabel(label)
                .arity(required ? "1" : "0..1")
                .required(required)
                .type(String.class)
                .description(literal(description))
                .build());
    }

    /** Declares all the remaining operands. */
    void operands(String label, boolean required, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(operands + "..*")
                .paramLabel(label)
                .arity(required ? "1..*" : "0..*")
                .required(required)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(literal(description))
                .build());
    }

    /** Declares {@code -T}, which {@link Console#execution} reads. */
    void threads() {
        option("N", "Use N threads (default: all processors).", "-T", "--threads");
    }

    void json() {
        flag("Print one JSON document.", "--json");
    }

    CommandLine build() {
        flag("Print only warnings and errors.", "-q", "--quiet");
        flag("Name each file.", "-v", "--verbose");
        flag("Show a stack trace with an error.", "--debug");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.usageMessage().footerHeading("%nExamples:%n").footer(examples.toArray(new String[0]));
        return new CommandLine(spec);
    }

    /** Picocli reads its texts as format strings. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}
