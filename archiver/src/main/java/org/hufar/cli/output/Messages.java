package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.hufar.model.Entry;
import org.hufar.model.Listener;
import org.hufar.model.Problem;

/** Standard error: warnings, names and the progress bar, which is wiped before anything else is written. */
public final class Messages implements Listener {
    /** How many lines of a list are shown without {@code -v}. */
    static final int LONG_LIST = 20;

    private static final long FIRST_BAR_NANOS = 500_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final String WIPE = "\r\033[K";

    private final PrintStream err;
    private final boolean terminal;
    private final boolean colour;
    private boolean quiet;
    private boolean verbose;
    private boolean debug;
    private boolean showsBar;
    private boolean barIsUp;
    private long started = System.nanoTime();
    private long nextDraw = started + FIRST_BAR_NANOS;
    private int width;

    /** How many damaged files were reported since the last error. */
    private int damaged;

    Messages(OutputStream err, boolean terminal, Map<String, String> environment) {
        this.err = new PrintStream(err, false, UTF_8);
        this.terminal = terminal && !"dumb".equals(environment.get("TERM"));
        this.colour = this.terminal && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    public void configure(boolean quiet, boolean verbose) {
        this.quiet = quiet;
        this.verbose = verbose;
    }

    /** Starts the clock of an operation. A bar would garble results that go to the same terminal meanwhile. */
    synchronized void start(boolean withBar) {
        showsBar = withBar && terminal && !quiet;
        restart();
    }

    /** Starts the clock again, for the next of several archives. */
    public synchronized void restart() {
        started = System.nanoTime();
        nextDraw = started + FIRST_BAR_NANOS;
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    public boolean isQuiet() {
        return quiet;
    }

    /** Prints a line unless {@code -q} was given. */
    public void note(String line) {
        if (!quiet) {
            print(CommandHints.in(line));
        }
    }

    public void warn(String message) {
        print(prefix("33") + CommandHints.in(message));
    }

    static String omitted(int count) {
        return "... and " + count + " more; -v names them all";
    }

    public synchronized void error(String message) {
        if (damaged > LONG_LIST && !verbose) {
            warn(omitted(damaged - LONG_LIST));
        }
        damaged = 0;
        print(prefix("1;31") + CommandHints.in(message));
    }

    /** Prints an error and, with {@code --debug}, where it came from. */
    public void error(String message, Throwable cause) {
        error(message);
        if (debug) {
            cause.printStackTrace(err);
            err.flush();
        }
    }

    /** Turns stack traces on or off. */
    public void debug(boolean debug) {
        this.debug = debug;
    }

    private String prefix(String style) {
        return colour ? "\033[" + style + "mhufar:\033[0m " : "hufar: ";
    }

    // Names are escaped where they enter a message; this catches what libraries and arguments bring in.
    private synchronized void print(String line) {
        wipe();
        StringBuilder safe = new StringBuilder(line);
        for (int at = colour ? line.indexOf(' ') + 1 : 0; at < safe.length(); at++) {
            if (Character.isISOControl(safe.charAt(at))) {
                safe.setCharAt(at, '?');
            }
        }
        write(safe + System.lineSeparator());
    }

    /** Shows a line in place of the bar, and returns false where there is no bar. */
    public synchronized boolean status(String line) {
        if (showsBar) {
            width = width == 0 ? Terminal.ERROR.width() : width;
            write("\r" + line.substring(0, Math.max(0, Math.min(line.length(), width - 1))) + "\033[K");
            barIsUp = true;
        }
        return showsBar;
    }

    /** Takes the bar off the screen. */
    public synchronized void wipe() {
        if (barIsUp) {
            barIsUp = false;
            write(WIPE);
        }
    }

    private void write(String text) {
        err.print(text);
        err.flush();
    }

    @Override
    public void onEntry(Entry entry) {
        if (verbose) {
            print(entry.name().toString());
        }
    }

    @Override
    public boolean wantsTotal() {
        return showsBar;
    }

    @Override
    public synchronized void onProgress(long done, long total) {
        if (showsBar && System.nanoTime() - nextDraw >= 0) {
            width = width == 0 ? Terminal.ERROR.width() : width;
            write("\r" + ProgressBar.line(done, total, seconds(), width) + "\033[K");
            barIsUp = true;
            nextDraw = System.nanoTime() + REDRAW_NANOS;
        }
    }

    @Override
    public synchronized void onProblem(Problem problem) {
        if (problem.kind() == Problem.Kind.DAMAGED && ++damaged > LONG_LIST && !verbose) {
            return;
        }
        if (problem.kind() == Problem.Kind.NOTICE) {
            note("hufar: " + problem);
        } else {
            warn(problem.toString());
        }
    }
}
