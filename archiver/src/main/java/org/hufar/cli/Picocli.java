package org.hufar.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.hufar.transfer.RawText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Hands a {@link Syntax} to Picocli, for parsing, help, manual pages and completion. */
final class Picocli {
    private Picocli() {}

    /** Returns the whole command line. */
    static CommandLine overview() {
        CommandLine root = commandLine("hufar", Commands.overview());
        for (Commands command : Commands.values()) {
            CommandLine line = commandLine(command.word(), command.syntax());
            line.getCommandSpec().aliases(command.aliases().toArray(new String[0]));
            root.addSubcommand(line);
        }
        root.getCommandSpec()
                .usageMessage()
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(Exit.meanings());
        return root;
    }

    static CommandLine commandLine(Commands command) {
        return commandLine("hufar " + command.word(), command.syntax());
    }

    private static CommandLine commandLine(String name, Syntax syntax) {
        return commandLine(name, syntax, new ArrayList<>());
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
        for (Syntax.Parameter option : syntax.options) {
            OptionSpec.Builder builder = OptionSpec.builder(option.names().toArray(new String[0]))
                    .description(literal(List.of(option.description())))
                    .converters(noting(option, given))
                    .hidden(option.description().isEmpty());
            if (!option.label().isEmpty()) {
                builder.paramLabel(option.label())
                        .type(option.repeats() ? List.class : String.class)
                        .auxiliaryTypes(String.class);
            }
            spec.addOption(builder.build());
        }
        for (Syntax.Parameter operand : syntax.operands) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(spec.positionalParameters().size() + (operand.repeats() ? "..*" : ""))
                    .arity((operand.required() ? "1" : "0") + (operand.repeats() ? "..*" : "..1"))
                    .required(operand.required())
                    .paramLabel(operand.label())
                    .parameterConsumer(
                            (words, unused, command) -> given.add(new Arguments.Given(operand.names(), words.pop())))
                    .type(operand.repeats() ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .description(literal(List.of(operand.description())))
                    .build());
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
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
    static Arguments parse(Commands command, List<String> words) throws RefusedException {
        List<Arguments.Given> given = new ArrayList<>();
        CommandLine line = commandLine("hufar " + command.word(), command.syntax(), given);
        String seeHelp = "; see \"hufar help " + command.word() + "\"";
        try {
            if (line.parseArgs(words.toArray(new String[0])).isUsageHelpRequested()) {
                given.add(new Arguments.Given(List.of("--help"), ""));
            }
            refuseLongLevels(words, given);
            return new Arguments(given);
        } catch (UnmatchedArgumentException unknown) {
            String word = unknown.getUnmatched().get(0);
            if (!unknown.isUnknownOption()) {
                throw new RefusedException("one argument too many: \"" + RawText.toName(word) + "\"" + seeHelp);
            }
            String hint = Suggestions.hint(
                    word.split("=", -1)[0], line.getCommandSpec().optionsMap().keySet());
            throw new RefusedException("unknown option " + RawText.toName(word)
                    + (hint.isEmpty() ? " (put -- before a name that starts with a dash)" + seeHelp : hint));
        } catch (ParameterException wrong) {
            throw new RefusedException(Causes.of(new IOException(wrong.getMessage())) + seeHelp);
        }
    }

    /** Picocli would read {@code -12} as {@code -1 -2}. */
    private static void refuseLongLevels(List<String> words, List<Arguments.Given> given) throws RefusedException {
        for (String word : words) {
            if (word.matches("-\\d\\d.*")
                    && given.stream().noneMatch(use -> use.value().equals(word))) {
                throw new RefusedException(RawText.toName(word) + " is no level; they go from -1 to -9");
            }
        }
    }

    /** Notes each use as Picocli comes to it. Its own result groups them by option, which loses their order. */
    private static CommandLine.ITypeConverter<Object> noting(Syntax.Parameter parameter, List<Arguments.Given> given) {
        return value -> {
            given.add(new Arguments.Given(parameter.names(), value));
            return parameter.label().isEmpty() ? true : value;
        };
    }

    /** Returns the help of a command, or with null the overview, for a terminal of some width. */
    static String help(@Nullable Commands command, int width) {
        CommandLine line = command == null ? overview() : commandLine(command);
        return width < NarrowHelp.BELOW
                ? NarrowHelp.of(line, width)
                : line.setUsageHelpWidth(width).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
