package org.hufar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Messages;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Paths;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.operation.Batch;
import org.hufar.tasks.Turn;

/** What a command does with one archive, of perhaps many. Its failure is printed, and counts toward the exit code. */
abstract class ArchiveTask<T> implements Batch.Item<T> {
    private static final long LARGE = 64 << 20;

    /** The archive as it was typed. */
    final String archive;

    final Console console;
    private boolean oneOfMany;
    private long started;
    private long ended;
    private int code;

    ArchiveTask(String archive, Console console) {
        this.archive = archive;
        this.console = console;
    }

    /** Work that prints its own result. */
    interface Forecast {
        void run(OperationContext context) throws IOException;
    }

    /** Returns the task of a dry run. It runs by itself, so that its names stay together. */
    static ArchiveTask<Report> dry(String archive, Console console, Forecast forecast) {
        return new ArchiveTask<>(archive, console) {
            @Override
            public boolean isLarge() {
                return true;
            }

            @Override
            Report perform(OperationContext context) throws IOException {
                forecast.run(context);
                return context.report(-1);
            }

            @Override
            int report(Report report) {
                return Exit.of(report);
            }
        };
    }

    /** Runs the tasks, and returns the highest of their exit codes. */
    static int runAll(List<? extends ArchiveTask<?>> tasks, Execution execution) throws IOException {
        for (ArchiveTask<?> task : tasks) {
            task.oneOfMany = tasks.size() > 1;
        }
        Batch.run(tasks, execution);
        int worst = Exit.DONE;
        for (ArchiveTask<?> task : tasks) {
            worst = Math.max(worst, task.code);
        }
        return worst;
    }

    /** Does the work. */
    abstract T perform(OperationContext context) throws IOException;

    /** Prints the result, and returns its exit code. */
    abstract int report(T result) throws IOException;

    /** Returns whether a problem is printed as it comes. */
    boolean announces(Problem problem) {
        return true;
    }

    /** Returns how long the work took. */
    double seconds() {
        return (ended - started) / 1e9;
    }

    @Override
    public boolean isLarge() {
        try {
            return archive.equals(Arguments.STANDARD) || Files.size(Paths.reachable(RawText.toName(archive))) > LARGE;
        } catch (IOException absent) {
            return false;
        }
    }

    @Override
    public final T run(OperationContext context) throws IOException {
        started = System.nanoTime();
        T result = perform(context);
        ended = System.nanoTime();
        return result;
    }

    @Override
    public final void succeeded(T result) throws IOException {
        code = report(result);
        console.messages().restart();
    }

    @Override
    public void failed(IOException failure) throws IOException {
        String message = Invocation.describe(failure);
        String label = RawText.toName(archive) + ": ";
        console.messages().error(oneOfMany && !message.startsWith(label) ? label + message : message, failure);
        code = Exit.of(failure);
    }

    /** Only the archive whose turn it is has the progress bar. */
    @Override
    public Listener listener(Turn turn) {
        Messages messages = console.messages();
        return new Listener() {
            @Override
            public void onEntry(Entry entry) {
                messages.onEntry(entry);
            }

            @Override
            public boolean wantsTotal() {
                return messages.wantsTotal();
            }

            @Override
            public void onProgress(long done, long total) {
                if (turn.hasCome()) {
                    messages.onProgress(done, total);
                }
            }

            @Override
            public void onProblem(Problem problem) {
                if (announces(problem)) {
                    messages.onProblem(
                            oneOfMany
                                    ? new Problem(problem.kind(), RawText.toName(archive), problem.toString())
                                    : problem);
                }
            }
        };
    }
}
