package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.output.Terminal;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.FastArgumentParser;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Picocli;
import org.hufar.cli.syntax.Suggestions;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Runs one command line: finds the command, parses the rest, and turns whatever goes wrong into one line and a code. */
final class Invocation {
    private static final Set<String> GENERAL_FLAGS = Set.of("-q", "--quiet", "-v", "--verbose", "--debug");
    private static final int WIDEST_HELP = 100;

    private final Console console;

    Invocation(Console console) {
        this.console = console;
    }

    int run(List<String> words) {
        try {
            int code;
            try {
                code = dispatch(new ArrayList<>(words));
            } catch (UncheckedIOException wrapped) {
                throw wrapped.getCause();
            } finally {
                console.messages().wipe();
                console.out().outliveReader();
                console.out().flush();
            }
            return code;
        } catch (StandardOutput.ReaderGone gone) {
            return Exit.DONE;
        } catch (IOException failure) {
            return fail(Exit.of(failure), describe(failure), failure);
        } catch (OutOfMemoryError failure) {
            return fail(
                    Exit.FAILED,
                    "out of memory; raise the limit, as in HUFAR_OPTS=-Xmx2g, or use fewer threads or smaller blocks",
                    failure);
        } catch (RuntimeException | Error bug) {
            return fail(Exit.FAILED, "internal error (" + bug + "); --debug shows where", bug);
        }
    }

    static String describe(IOException failure) {
        return failure instanceof FileSystemException named && named.getFile() != null
                ? Name.of(named.getFile()) + ": " + Causes.of(failure)
                : Objects.requireNonNullElse(failure.getMessage(), Causes.of(failure));
    }

    private int fail(int code, String message, Throwable cause) {
        console.messages()
                .error(
                        console.isStopping() ? "stopped; nothing unfinished is left under its real name" : message,
                        cause);
        return code;
    }

    private int dispatch(List<String> words) throws IOException {
        int at = 0;
        while (at < words.size() && GENERAL_FLAGS.contains(words.get(at))) {
            at++;
        }
        if (at == words.size()) {
            help(null);
            return Exit.REFUSED;
        }
        String word = words.remove(at);
        if (word.equals("--version") || word.equals("-V")) {
            console.out()
                    .line("hufar "
                            + Objects.requireNonNullElse(
                                    Invocation.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return Exit.DONE;
        }
        if (word.equals("help") || word.equals("--help") || word.equals("-h")) {
            return help(at == words.size() ? null : named(words.get(at), List.of()));
        }
        Commands command = named(word, words);
        Arguments arguments = FastArgumentParser.parse(command.syntax(), words);
        if (arguments == null) {
            arguments = Picocli.parse(command.syntax(), words);
        }
        if (arguments.has(Option.HELP)) {
            return help(command);
        }
        console.messages().debug(arguments.has(Option.DEBUG));
        console.messages().configure(arguments.has(Option.QUIET), arguments.has(Option.VERBOSE));
        return command.instantiate().run(arguments, console);
    }

    private static Commands named(String word, List<String> rest) throws RefusedException {
        Commands command = Commands.named(word);
        if (command == null) {
            String hint = TarHabits.hint(word, rest);
            hint = !hint.isEmpty()
                    ? hint
                    : Suggestions.hint(
                            word,
                            Stream.of(Commands.values()).map(Commands::word).toList());
            throw new RefusedException("\"" + RawText.toName(word) + "\" is not a command"
                    + (hint.isEmpty() ? "; see \"hufar --help\"" : hint));
        }
        return command;
    }

    private int help(@Nullable Commands command) throws IOException {
        int width =
                console.isTerminal(Terminal.OUT) ? Math.min(WIDEST_HELP, Terminal.OUT.width()) : Terminal.USUAL_WIDTH;
        console.out()
                .write(Picocli.help(
                                command == null ? Commands.overview() : Picocli.commandLine(command.syntax()), width)
                        .getBytes(UTF_8));
        return Exit.DONE;
    }
}
