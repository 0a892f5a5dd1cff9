package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import org.hufar.cli.syntax.ManPage;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the distribution's manual pages and completion script. The build runs it. */
public final class ShellSupport {
    private ShellSupport() {}

    /** Takes the {@code share} directory to fill, the version, and the release's time in ISO 8601. */
    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        String version = arguments[1];
        LocalDate date = OffsetDateTime.parse(arguments[2]).toLocalDate();

        CommandLine hufar = Commands.overview();
        Path pages = Files.createDirectories(share.resolve("man/man1"));
        for (CommandSpec command : ManPage.family(hufar.getCommandSpec())) {
            Files.writeString(pages.resolve(ManPage.title(command) + ".1"), ManPage.of(command, version, date));
        }

        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(completions.resolve("hufar"), completion(hufar));
    }

    private static String completion(CommandLine hufar) {
        hufar.addSubcommand("help", CommandSpec.create());
        // Picocli turns the shell's own completion of file names off, and has none for values that are strings.
        return AutoComplete.bash("hufar", hufar).replaceAll(".*compopt \\+o default\n", "");
    }
}
