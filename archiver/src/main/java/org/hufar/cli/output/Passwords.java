package org.hufar.cli.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.PasswordText;
import org.hufar.cli.syntax.Paths;
import org.hufar.crypto.CipherWarmUp;
import org.hufar.entry.RawText;
import org.hufar.io.Causes;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Where a command's passwords come from: a file, the environment or the terminal. Each is read once. */
public final class Passwords {
    /** The variable that may hold the password. */
    public static final String VARIABLE = "HUFAR_PASSWORD";

    /** Someone who can be asked. */
    public interface Keyboard {
        /** Returns the line that was typed, or null if there is no terminal. */
        byte @Nullable [] ask(String question) throws IOException;
    }

    private final Console console;
    private Keyboard keyboard = question -> null;
    private final Password asked =
            Password.onDemand(() -> ask("Password: ", "it is encrypted, and ").toCharArray());
    private @Nullable String text;
    private @Nullable Password given;

    Passwords(Console console) {
        this.console = console;
    }

    /** Lets passwords be asked for. */
    public void use(Keyboard keyboard) {
        this.keyboard = keyboard;
    }

    /** Returns whether the variable is set. An empty one counts as none, as for other programs. */
    public boolean isInEnvironment() {
        String value = console.environment(VARIABLE);
        return value != null && !value.isEmpty();
    }

    /** Returns the password of {@code --password-file} or else of the variable, or null. */
    public synchronized @Nullable Password given(Arguments arguments) throws IOException {
        if (given == null && arguments.has(Option.PASSWORD_FILE)) {
            text = read(Option.PASSWORD_FILE, arguments);
        } else if (given == null && isInEnvironment()) {
            text = PasswordText.firstLine(
                    RawText.toName(requireNonNull(console.environment(VARIABLE)))
                            .bytes(),
                    Name.of(VARIABLE));
        }
        if (given == null && text != null) {
            given = Password.of(text);
            console.warmUp(arguments, CipherWarmUp::run);
        }
        return given;
    }

    /** Returns the given password, or else one that is asked for if an archive needs it. */
    public Password forReading(Arguments arguments) throws IOException {
        Password password = given(arguments);
        return password != null ? password : asked;
    }

    /** Returns the same, but without the expectation that the archive is encrypted. */
    public Password ifNeeded(Arguments arguments) throws IOException {
        return given(arguments) == null
                ? asked
                : Password.onDemand(() -> requireNonNull(text).toCharArray());
    }

    /** Returns the password of a new archive: that of {@code --new-password-file}, the given one, or one that is asked for twice. */
    public Password forWriting(Arguments arguments) throws IOException {
        if (arguments.has(Option.NEW_PASSWORD_FILE)) {
            return Password.of(read(Option.NEW_PASSWORD_FILE, arguments));
        }
        Password password = given(arguments);
        return password != null ? password : Password.onDemand(() -> askTwice().toCharArray());
    }

    private String askTwice() throws IOException {
        String first = ask("New password: ", "");
        if (!first.equals(ask("The same again: ", ""))) {
            throw new RefusedException("the two passwords differ");
        }
        return first;
    }

    private String ask(String question, String why) throws IOException {
        console.messages().wipe();
        byte[] line = keyboard.ask(question);
        if (line == null) {
            throw new RefusedException(why
                    + (console.environment(VARIABLE) != null
                            ? VARIABLE + " is empty"
                            : "there is no terminal to ask for the password on")
                    + "; use --password-file or set " + VARIABLE);
        }
        return PasswordText.firstLine(line, Name.of("the terminal"));
    }

    private String read(Option option, Arguments arguments) throws IOException {
        String argument = arguments.required(option);
        Name label = RawText.toName(argument);
        boolean standard = argument.equals(Arguments.STANDARD);
        if (standard ? console.isTerminal(Terminal.IN) : Terminal.isTerminal(Paths.reachable(label))) {
            return option == Option.NEW_PASSWORD_FILE
                            || (arguments.has(Option.ENCRYPT) && !arguments.has(Option.NEW_PASSWORD_FILE))
                    ? askTwice()
                    : ask("Password: ", "");
        }
        if (standard && readsStandardInput(option, arguments)) {
            throw new RefusedException(option + " cannot share standard input with something else; name a file");
        }
        byte[] bytes;
        try (InputStream file = standard ? null : Files.newInputStream(Paths.reachable(label))) {
            bytes = (file == null ? console.in() : file).readNBytes(PasswordText.LONGEST);
        } catch (IOException failure) {
            throw new RefusedException(label + ": " + Causes.of(failure));
        }
        return PasswordText.firstLine(bytes, label);
    }

    private static boolean readsStandardInput(Option option, Arguments arguments) {
        for (Arguments.Given use : arguments.inOrder()) {
            boolean isOutput = use.parameter() == Operand.OUT
                    || (use.parameter() == Operand.ARCHIVE && arguments.has(Option.ENCRYPT));
            if (use.value().equals(Arguments.STANDARD) && use.parameter() != option && !isOutput) {
                return true;
            }
        }
        return false;
    }
}
