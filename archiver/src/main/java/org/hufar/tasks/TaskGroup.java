package org.hufar.tasks;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** Tasks that are waited for together. A task may fork more, and never waits for any. */
public final class TaskGroup {
    /** So few files make a task worth its cost, and leave enough tasks for many threads on slow storage. */
    public static final int FILES_IN_A_TASK = 8;

    /** A task also ends once it has this many bytes to move. */
    public static final int BYTES_IN_A_TASK = 1 << 20;

    /** How soon a waiting thread looks again for a task that the caller's pool has not taken. */
    private static final long HELP_MILLIS = 2;

    /** A piece of work. */
    public interface Task {
        /** Does it, on any thread. */
        void run() throws IOException;
    }

    private final Workers workers;
    private final FirstFailure failure;
    private final AtomicInteger unfinished = new AtomicInteger();

    /** Makes an empty group whose tasks stop with, and report to, {@code failure}. */
    public TaskGroup(Workers workers, FirstFailure failure) {
        this.workers = workers;
        this.failure = failure;
    }

    /** Starts a task. */
    public void fork(Task task) {
        Runnable counted = () -> {
            failure.attempt(task);
            finishOne();
        };
        unfinished.incrementAndGet();
        try {
            workers.execute(counted);
        } catch (RuntimeException | Error unstarted) {
            finishOne();
            throw unstarted;
        }
    }

    private void finishOne() {
        if (unfinished.decrementAndGet() == 0) {
            synchronized (this) {
                notifyAll();
            }
        }
    }

    /** Returns whether every task has ended. */
    public boolean isDone() {
        return unfinished.get() <= 0;
    }

    /** Waits until then even if interrupted, since tasks use files and buffers. An interrupt stops the work, and is kept. */
    public void await() {
        boolean interrupted = false;
        while (!isDone()) {
            try {
                if (!workers.help()) {
                    pause();
                }
            } catch (InterruptedException stop) {
                interrupted = true;
                failure.stop();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
    private synchronized void pause() throws InterruptedException {
        if (!isDone()) {
            wait(workers.needHelp() ? HELP_MILLIS : 0);
        }
    }
}
