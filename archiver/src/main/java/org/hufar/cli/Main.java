package org.hufar.cli;

import java.io.FileDescriptor;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.PasswordPrompt;
import org.hufar.cli.output.Passwords;
import org.hufar.cli.output.StandardStreams;
import org.hufar.cli.output.Terminal;
import org.hufar.cli.syntax.RawArguments;
import org.hufar.fs.Temporaries;

/** The process: connects an {@link Invocation} to the real streams and to signals. */
public final class Main {
    /** How long a stopped command gets to clean up by itself. It may be stuck reading a pipe. */
    private static final long GRACE_MILLIS = 1000;

    private Main() {}

    /** Runs hufar and exits. */
    public static void main(String[] arguments) {
        // Picocli would load converters for types that no option has.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio)\\..*");
        Set<Terminal> terminals = new HashSet<>();
        for (Terminal stream : Terminal.values()) {
            if (stream.isAttached()) {
                terminals.add(stream);
            }
        }
        Console console = new Console(
                StandardStreams.in(),
                StandardStreams.out(FileDescriptor.out),
                StandardStreams.out(FileDescriptor.err),
                terminals,
                RawArguments.environment(Passwords.VARIABLE));
        console.passwords().use(new PasswordPrompt());
        if (Runtime.getRuntime().availableProcessors() > 1) {
            console.useIdleCore(Main::startDaemon);
        }
        CountDownLatch ended = new CountDownLatch(1);
        Thread onSignal = new Thread(() -> stop(console, ended), "hufar-stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
        int code = new Invocation(console).run(RawArguments.of(arguments));
        ended.countDown();
        // After a signal the JVM is already on its way out, with the signal's own exit code.
        if (!console.isStopping()) {
            System.exit(code);
        }
    }

    /** The work is of no consequence, so neither is its failure, as in a heap that is too small for it. */
    static void startDaemon(Runnable work) {
        Thread thread = new Thread(work, "hufar-warm-up");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.start();
    }

    private static void stop(Console console, CountDownLatch ended) {
        if (ended.getCount() == 0) {
            return;
        }
        console.stop();
        try {
            if (!ended.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
                console.messages().wipe();
            }
        } catch (InterruptedException sooner) {
            Thread.currentThread().interrupt();
        }
        if (!Temporaries.removeAll()) {
            console.messages().warn("some unfinished files, named .hufar-*.tmp, are left behind");
        }
    }
}
