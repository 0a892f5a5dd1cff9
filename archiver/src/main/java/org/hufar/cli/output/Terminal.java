package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the standard streams are connected to. */
public enum Terminal {
    IN("0"),
    OUT("1"),
    ERROR("2");

    public static final int USUAL_WIDTH = 80;

    private final String descriptor;

    Terminal(String descriptor) {
        this.descriptor = descriptor;
    }

    /** Returns whether this stream is a terminal. Java 17 cannot tell for one stream alone, so the launcher says. */
    public boolean isAttached() {
        String attached = System.getProperty("hufar.terminals");
        if (attached != null) {
            return attached.contains(descriptor);
        }
        String target = target();
        return target.isEmpty() ? hasConsole() : isTerminal(target);
    }

    /** Java 22 to 24 have a console even when every stream is redirected, so there it says nothing. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }

    /** Returns whether a file is a terminal. */
    static boolean isTerminal(Path file) {
        try {
            return isTerminal(file.toRealPath().toString());
        } catch (IOException pipe) {
            return false;
        }
    }

    private static boolean isTerminal(String realPath) {
        return realPath.startsWith("/dev/pts/") || realPath.startsWith("/dev/tty") || realPath.equals("/dev/console");
    }

    /** Returns what Linux says the stream is, or nothing on another system. */
    String target() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
        } catch (IOException | UnsupportedOperationException elsewhere) {
            return "";
        }
    }

    /** Returns the terminal's width in columns. This starts a process, so ask once. */
    public int width() {
        String columns = String.valueOf(System.getenv("COLUMNS"));
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File(target().isEmpty() ? "/dev/tty" : target()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream out = stty.getInputStream()) {
                String size = new String(out.readAllBytes(), UTF_8).strip();
                return number(size.substring(size.indexOf(' ') + 1), number(columns, USUAL_WIDTH));
            }
        } catch (IOException noStty) {
            return number(columns, USUAL_WIDTH);
        }
    }

    private static int number(String text, int fallback) {
        return text.matches("[1-9]\\d{0,3}") ? Integer.parseInt(text) : fallback;
    }
}
