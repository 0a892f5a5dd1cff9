package org.hufar.cli.syntax;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.RefusedException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Hands a {@link Syntax} to Picocli, for parsing, help, manual pages and completion. */
public final class Picocli {
    private Picocli() {}

    /** Returns the whole command line, with its commands and what each exit code means. */
    public static CommandLine overview(Syntax hufar, List<Syntax> commands, Map<String, String> exitCodes) {
        CommandLine root = commandLine(hufar);
        for (Syntax command : commands) {
            CommandLine line = commandLine(command.names.get(0), command, new ArrayList<>());
            line.getCommandSpec().aliases(command.names.stream().skip(1).toArray(String[]::new));
            root.addSubcommand(line);
        }
        root.getCommandSpec()
                .usageMessage()
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(exitCodes);
        return root;
    }

    private static String title(Syntax syntax) {
        return syntax.names.isEmpty() ? "hufar" : "hufar " + syntax.names.get(0);
    }

    /** Returns one command by itself. */
    public static CommandLine commandLine(Syntax syntax) {
        return commandLine(title(syntax), syntax, new ArrayList<>());
    }

    private static CommandLine commandLine(String name, Syntax syntax, List<Arguments.Given> given) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage()
                .header(syntax.summary + ".")
                .synopsisHeading("%nUsage: ")
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .descriptionHeading("%n")
                .description(literal(syntax.description))
                .parameterListHeading("%n")
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n")
                .longOptionsMaxWidth(22)
                .footerHeading("%nExamples:%n")
                .footer(literal(syntax.examples));
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).allowOptionsAsOptionParameters(true);
        for (Map.Entry<Option, String> described : syntax.options.entrySet()) {
            Option option = described.getKey();
            OptionSpec.Builder builder = OptionSpec.builder(option.names().toArray(new String[0]))
                    .description(literal(List.of(described.getValue())))
                    .converters(noting(option, given))
                    .hidden(described.getValue().isEmpty());
            if (!option.label().isEmpty()) {
                builder.paramLabel(option.label())
                        .type(option.repeats() ? List.class : String.class)
                        .auxiliaryTypes(String.class);
            }
            if (!option.choices().isEmpty()) {
                builder.completionCandidates(option.choices());
            }
            spec.addOption(builder.build());
        }
        for (Syntax.Place operand : syntax.operands) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(spec.positionalParameters().size() + (operand.repeats() ? "..*" : ""))
                    .arity((operand.required() ? "1" : "0") + (operand.repeats() ? "..*" : "..1"))
                    .required(operand.required())
                    .paramLabel(operand.operand().name())
                    .parameterConsumer(
                            (words, unused, command) -> given.add(new Arguments.Given(operand.operand(), words.pop())))
                    .type(operand.repeats() ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .description(literal(List.of(operand.description())))
                    .build());
        }
        spec.addOption(OptionSpec.builder(Option.HELP.names().toArray(new String[0]))
                .usageHelp(true)
                .description("Show this help.")
                .build());
        return new CommandLine(spec);
    }

    /** Picocli reads its texts as format strings. */
    private static String[] literal(List<String> texts) {
        return texts.stream().map(text -> text.replace("%", "%%")).toArray(String[]::new);
    }

    /** Parses a command's words, or says what is wrong with them. */
    public static Arguments parse(Syntax syntax, List<String> words) throws RefusedException {
        List<Arguments.Given> given = new ArrayList<>();
        CommandLine line = commandLine(title(syntax), syntax, given);
        String seeHelp = "; see \"hufar help " + syntax.names.get(0) + "\"";
        try {
            if (line.parseArgs(words.toArray(new String[0])).isUsageHelpRequested()) {
                given.add(new Arguments.Given(Option.HELP, ""));
            }
            refuseFalseLevels(syntax, words, given);
            return new Arguments(given);
        } catch (UnmatchedArgumentException unknown) {
            String word = unknown.getUnmatched().get(0);
            if (!unknown.isUnknownOption()) {
                throw new RefusedException("one argument too many: \"" + RawText.toName(word) + "\"" + seeHelp);
            }
            String hint = OptionHints.of(
                    word.split("=", -1)[0],
                    syntax,
                    line.getCommandSpec().optionsMap().keySet());
            throw new RefusedException("unknown option " + RawText.toName(word)
                    + (hint.isEmpty() ? " (put -- before a name that starts with a dash)" + seeHelp : hint));
        } catch (ParameterException wrong) {
            throw new RefusedException(Causes.of(new IOException(wrong.getMessage())) + seeHelp);
        }
    }

    /** Picocli would read {@code -12} as {@code -1 -2}, and {@code -0}, being a number, as a name. */
    private static void refuseFalseLevels(Syntax syntax, List<String> words, List<Arguments.Given> given)
            throws RefusedException {
        for (String word : words.subList(0, words.contains("--") ? words.indexOf("--") : words.size())) {
            boolean isValue = given.stream()
                    .anyMatch(use ->
                            use.parameter() instanceof Option && use.value().equals(word));
            boolean isName = given.stream().anyMatch(use -> use.value().equals(word));
            if (!isValue
                    && (isName
                            ? word.matches("-[\\d.].*") && syntax.options.containsKey(Option.LEVEL)
                            : word.matches("-\\d\\d.*"))) {
                throw new RefusedException(RawText.toName(word) + " is no level; they go from -1 to -9"
                        + (word.equals("-0") ? ", and --method store does not compress" : ""));
            }
        }
    }

    /** Notes each use as Picocli comes to it. Its own result groups them by option, which loses their order. */
    private static CommandLine.ITypeConverter<Object> noting(Option option, List<Arguments.Given> given) {
        return value -> {
            given.add(new Arguments.Given(option, value));
            return option.label().isEmpty() ? true : value;
        };
    }

    /** Returns the help for a terminal of some width. */
    public static String help(CommandLine line, int width) {
        return width < NarrowHelp.BELOW
                ? NarrowHelp.of(line, width)
                : line.setUsageHelpWidth(width).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
