package org.hufar.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The list of commands. Only the one that is asked for is ever built, which keeps start-up short. */
enum Commands {
    CREATE("Pack files and directory trees", "c"),
    EXTRACT("Unpack everything, or what matches", "x"),
    LIST("List the entries", "l"),
    CAT("Write files to standard output"),
    VERIFY("Decode and check everything, and write nothing", "t"),
    REPAIR("Rebuild a damaged archive from its recovery records"),
    INFO("Show an archive's version, counts and sizes"),
    CONVERT("Convert between hufar, zip and tar"),
    BENCH("Race hufar against zip and others on your own files"),
    ANALYZE("Show the entropy, Huffman code and tree of a file or a text");

    private final String summary;
    private final String alias;

    Commands(String summary) {
        this(summary, "");
    }

    Commands(String summary, String alias) {
        this.summary = summary;
        this.alias = alias;
    }

    static @Nullable Commands named(String word) {
        for (Commands command : values()) {
            if (command.word().equals(word) || (!word.isEmpty() && command.alias.equals(word))) {
                return command;
            }
        }
        return null;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Command instantiate() {
        return switch (this) {
            case CREATE -> new CreateCommand();
            case EXTRACT -> new ExtractCommand();
            case LIST -> new ListCommand();
            case CAT -> new CatCommand();
            case VERIFY -> new VerifyCommand();
            case REPAIR -> new RepairCommand();
            case INFO -> new InfoCommand();
            case CONVERT -> new ConvertCommand();
            case BENCH -> new BenchCommand();
            case ANALYZE -> new AnalyzeCommand();
        };
    }

    /** Returns the parser and the help of this command, under the given name. */
    CommandLine commandLine(String name) {
        Syntax syntax = new Syntax(name, summary);
        instantiate().define(syntax);
        return syntax.build();
    }

    /** Returns the whole command line, for the overview, the manual pages and shell completion. */
    static CommandLine overview() {
        Syntax syntax = new Syntax("hufar", "A fast archiver that checks every byte and can repair its archives");
        syntax.flag("Print the version.", "-V", "--version");
        syntax.example("hufar create photos.hufar photos", "Pack a directory");
        syntax.example("hufar verify photos.hufar --against .", "Check it before deleting the originals");
        syntax.example("hufar extract photos.hufar -C /tmp", "Unpack it");
        syntax.example("hufar help create", "Show a command's options");
        CommandLine root = syntax.build();
        for (Commands command : values()) {
            CommandLine line = command.commandLine(command.word());
            CommandSpec spec = line.getCommandSpec();
            if (!command.alias.isEmpty()) {
                spec.aliases(command.alias);
            }
            root.addSubcommand(line);
        }
        Map<String, String> exits = new LinkedHashMap<>();
        exits.put("" + Exit.DONE, "Done");
        exits.put("" + Exit.INCOMPLETE, "Done, but something was skipped, changed, unmatched or different");
        exits.put("" + Exit.REFUSED, "Wrong usage, or a refusal before anything was written");
        exits.put("" + Exit.BAD_ARCHIVE, "The archive is damaged, unsafe, too new or not an archive");
        exits.put("" + Exit.FAILED, "Reading or writing failed");
        root.getCommandSpec()
                .usageMessage()
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(exits);
        return root;
    }
}
