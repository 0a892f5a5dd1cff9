package org.hufar.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.hufar.transfer.RawText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
        CommandLine line = commandLine(command);
        String seeHelp = "; see \"hufar help " + command.word() + "\"";
        try {
            return arguments(line.parseArgs(words.toArray(new String[0])));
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

    private static Arguments arguments(ParseResult parsed) throws RefusedException {
        List<Arguments.Given> given = new ArrayList<>();
        // An option that was given twice is listed twice, each time with all its values, and its last place counts.
        Set<ArgSpec> specs = new LinkedHashSet<>();
        for (ArgSpec spec : parsed.matchedArgs()) {
            specs.remove(spec);
            specs.add(spec);
        }
        Set<String> values = new HashSet<>();
        for (ArgSpec spec : specs) {
            List<String> names =
                    spec instanceof OptionSpec option ? List.of(option.names()) : List.of(spec.paramLabel());
            for (String value : spec.originalStringValues().isEmpty() ? List.of("") : spec.originalStringValues()) {
                given.add(new Arguments.Given(names, value));
                values.add(value);
            }
        }
        for (String word : parsed.originalArgs()) {
            if (word.matches("-\\d\\d.*") && !values.contains(word)) {
                throw new RefusedException(RawText.toName(word) + " is no level; they go from -1 to -9");
            }
        }
        return new Arguments(given);
    }

    /** Returns the help of a command, or with null the overview, for a terminal of some width. */
    static String help(@Nullable Commands command, int width) {
        CommandLine line = command == null ? overview() : commandLine(command);
        return width < NarrowHelp.BELOW
                ? NarrowHelp.of(line, width)
                : line.setUsageHelpWidth(width).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
