package org.hufar.cli.syntax;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help as a manual page, in roff. */
public final class ManPage {
    private final StringBuilder roff = new StringBuilder();
    private final CommandSpec command;

    private ManPage(CommandSpec command) {
        this.command = command;
    }

    public static String of(CommandSpec command, String version, LocalDate date) {
        ManPage page = new ManPage(command);
        page.line(".TH " + title(command).toUpperCase(Locale.ROOT) + " 1 " + date + " \"hufar " + version + "\"");
        page.line(".nh\n.ad l");
        page.introduction();
        page.commands();
        page.parameters();
        page.exitCodes();
        page.examples();
        page.relatives();
        return page.roff.toString();
    }

    /** Returns a page's name, such as {@code hufar-create}. */
    public static String title(CommandSpec command) {
        return command.qualifiedName("-");
    }

    /** Returns a command and its subcommands, each once however many names it has. */
    public static List<CommandSpec> family(CommandSpec command) {
        return Stream.concat(Stream.of(command), subcommands(command).stream()).toList();
    }

    private static List<CommandSpec> subcommands(CommandSpec command) {
        return command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .distinct()
                .toList();
    }

    private void introduction() {
        line(".SH NAME");
        line(escaped(title(command)) + " \\- "
                + text(command.usageMessage().header()).replaceAll("\\.$", ""));
        line(".SH SYNOPSIS");
        String operands = command.subcommands().isEmpty()
                ? command.positionalParameters().stream().map(ManPage::usage).collect(joining(" "))
                : italic("COMMAND") + " [" + italic("ARGUMENT") + "...]";
        line(bold(command.qualifiedName()) + " [" + italic("OPTIONS") + "] " + operands);
        String description = text(command.usageMessage().description());
        if (!description.isEmpty()) {
            line(".SH DESCRIPTION");
            line(description);
        }
    }

    private static String usage(PositionalParamSpec operand) {
        String usage = italic(operand.paramLabel()) + (operand.isMultiValue() ? "..." : "");
        return operand.required() ? usage : "[" + usage + "]";
    }

    private void commands() {
        if (!command.subcommands().isEmpty()) {
            line(".SH COMMANDS");
        }
        for (CommandSpec subcommand : subcommands(command)) {
            item(
                    names(subcommand.names().stream()),
                    text(subcommand.usageMessage().header()));
        }
    }

    private void parameters() {
        if (!command.positionalParameters().isEmpty()) {
            line(".SH OPERANDS");
        }
        for (PositionalParamSpec operand : command.positionalParameters()) {
            item(italic(operand.paramLabel()), text(operand.description()));
        }
        line(".SH OPTIONS");
        for (OptionSpec option : command.options()) {
            if (!option.hidden()) {
                String value = option.typeInfo().isBoolean() ? "" : "=" + italic(option.paramLabel());
                item(names(Stream.of(option.names())) + value, text(option.description()));
            }
        }
    }

    private void exitCodes() {
        line(".SH EXIT STATUS");
        command.root().usageMessage().exitCodeList().forEach((code, meaning) -> item(bold(code), text(meaning)));
    }

    private void examples() {
        line(".SH EXAMPLES\n.nf");
        for (String example : command.usageMessage().footer()) {
            if (example.strip().startsWith("#")) {
                line(".PP");
            }
            line(text(example.strip()));
        }
        line(".fi");
    }

    private void relatives() {
        line(".SH SEE ALSO");
        line(family(command.root()).stream()
                .filter(other -> !other.equals(command))
                .map(other -> bold(title(other)) + "(1)")
                .collect(joining(", ")));
    }

    private void item(String term, String meaning) {
        line(".TP\n" + term + "\n" + meaning);
    }

    private void line(String line) {
        roff.append(line).append('\n');
    }

    private static String names(Stream<String> names) {
        return names.map(ManPage::bold).collect(joining(", "));
    }

    private static String bold(String word) {
        return "\\fB" + escaped(word) + "\\fR";
    }

    private static String italic(String word) {
        return "\\fI" + escaped(word) + "\\fR";
    }

    /** Picocli keeps its texts as format strings, and to roff a line that starts with a dot is a request. */
    private static String text(String... sentences) {
        return escaped(String.join(" ", sentences).replace("%%", "%")).replaceAll("^\\.", "\\\\&.");
    }

    /** Keeps dashes and quotes as they are typed, so that what is copied from a page runs. */
    private static String escaped(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
