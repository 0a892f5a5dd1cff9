package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.List;
import org.hufar.cli.syntax.PasswordText;
import org.jspecify.annotations.Nullable;

/** Asks for a password on the process's terminal, whatever the standard streams carry, and without echo. */
public final class PasswordPrompt implements Passwords.Keyboard {
    private static final String TERMINAL = "/dev/tty";

    @Override
    public byte @Nullable [] ask(String question) throws IOException {
        String settings = stty("-g");
        if (settings == null) {
            java.io.Console console = Terminal.IN.isAttached() ? System.console() : null;
            char[] answer = console == null ? null : console.readPassword("%s", question);
            return answer == null ? null : new String(answer).getBytes(UTF_8);
        }
        Thread restore = new Thread(() -> restore(settings), "hufar-terminal");
        Runtime.getRuntime().addShutdownHook(restore);
        try (RandomAccessFile terminal = new RandomAccessFile(TERMINAL, "rw")) {
            if (stty("-echo", "icanon", "icrnl") == null) {
                return null;
            }
            terminal.write(question.getBytes(UTF_8));
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = terminal.read();
                    next >= 0 && next != '\n' && line.size() < PasswordText.LONGEST;
                    next = terminal.read()) {
                line.write(next);
            }
            return line.toByteArray();
        } finally {
            restore(settings);
            forget(restore);
        }
    }

    private static void forget(Thread hook) throws InterruptedIOException {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            throw new InterruptedIOException("cancelled");
        }
    }

    private static void restore(String settings) {
        stty(settings);
        try (OutputStream terminal = new FileOutputStream(TERMINAL)) {
            terminal.write('\n');
        } catch (IOException hungUp) {
            return;
        }
    }

    /** Returns what it printed, or null if there is no terminal or no such program. */
    private static @Nullable String stty(String... words) {
        List<String> command = new ArrayList<>(List.of("stty"));
        command.addAll(List.of(words));
        try {
            Process stty = new ProcessBuilder(command)
                    .redirectInput(new File(TERMINAL))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream out = stty.getInputStream()) {
                String printed = new String(out.readAllBytes(), UTF_8).strip();
                return stty.onExit().join().exitValue() == 0 ? printed : null;
            }
        } catch (IOException absent) {
            return null;
        }
    }
}
