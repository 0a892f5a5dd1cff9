package org.hufar.bench;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IORunnable;

/** The threads of a parallel zip. None is left once this is closed. */
final class ZipThreads implements AutoCloseable {
    private static final int MOST_WAITING = 4096;

    private final int threads;
    private final ExecutorService pool;
    private final Queue<Future<?>> waiting = new ArrayDeque<>();

    ZipThreads(int threads) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(threads);
    }

    ExecutorService pool() {
        return pool;
    }

    /** Has the job done: at once if there is one thread, and otherwise by the time {@link #finish} returns. */
    void run(IORunnable job) throws IOException {
        if (threads == 1) {
            job.run();
            return;
        }
        waiting.add(pool.submit(job.asRunnable()));
        awaitAllBut(MOST_WAITING);
    }

    void finish() throws IOException {
        awaitAllBut(0);
    }

    private void awaitAllBut(int count) throws IOException {
        try {
            while (waiting.size() > count) {
                waiting.remove().get();
            }
        } catch (ExecutionException | InterruptedException failure) {
            throw failure(failure);
        }
    }

    /** Returns what ended a wait for a worker as the failure that it stands for. */
    static IOException failure(Exception wait) {
        if (wait instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new InterruptedIOException("cancelled");
        }
        Throwable cause =
                wait.getCause() instanceof UncheckedIOException wrapped ? wrapped.getCause() : wait.getCause();
        return cause instanceof IOException failure ? failure : new IOException(String.valueOf(cause), cause);
    }

    @Override
    public void close() throws IOException {
        pool.shutdownNow();
        try {
            if (!pool.awaitTermination(1, TimeUnit.MINUTES)) {
                throw new IOException("its threads do not stop");
            }
        } catch (InterruptedException interrupted) {
            throw failure(interrupted);
        }
    }
}
