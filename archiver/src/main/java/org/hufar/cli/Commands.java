package org.hufar.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Picocli;
import org.hufar.cli.syntax.Syntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The list of commands. Only the one that is asked for is ever built, which keeps start-up short. */
enum Commands {
    CREATE("Pack files and directory trees", "c"),
    EXTRACT("Unpack everything, or what matches", "x"),
    LIST("List the entries", "l"),
    CAT("Write files to standard output"),
    VERIFY("Decode and check everything, and write nothing", "t"),
    UPDATE("Add a snapshot of what has changed"),
    SNAPSHOTS("List an archive's snapshots"),
    DIFF("Show what changed between two snapshots"),
    PRUNE("Drop snapshots or files for good"),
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
            case UPDATE -> new UpdateCommand();
            case SNAPSHOTS -> new SnapshotsCommand();
            case DIFF -> new DiffCommand();
            case PRUNE -> new PruneCommand();
            case REPAIR -> new RepairCommand();
            case INFO -> new InfoCommand();
            case CONVERT -> new ConvertCommand();
            case BENCH -> new BenchCommand();
            case ANALYZE -> new AnalyzeCommand();
        };
    }

    Syntax syntax() {
        Syntax syntax = new Syntax(alias.isEmpty() ? List.of(word()) : List.of(word(), alias), summary);
        instantiate().define(syntax);
        syntax.general();
        return syntax;
    }

    /** Returns hufar itself, with all its commands. */
    static CommandLine overview() {
        Syntax syntax = new Syntax(List.of(), "A fast archiver that checks every byte and can repair its archives");
        syntax.option(Option.VERSION, "Print the version.");
        syntax.example("hufar create photos.hufar photos", "Pack a directory");
        syntax.example("hufar verify photos.hufar --covers photos", "Check it before deleting the originals");
        syntax.example("hufar extract photos.hufar -C /tmp", "Unpack it");
        syntax.example("hufar help create", "Show a command's options");
        syntax.general();
        return Picocli.overview(
                syntax, Stream.of(values()).map(Commands::syntax).toList(), Exit.meanings());
    }
}
