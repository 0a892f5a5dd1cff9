package org.hufar.tasks;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Stops related tasks once one has failed, and keeps that failure. It is a flag, since interrupting a thread would close
 * the channels that it shares with others.
 */
public final class FirstFailure {
    private volatile @Nullable Throwable first;

    /** Runs a task unless the work has been stopped, and keeps what it throws. */
    public void attempt(TaskGroup.Task task) {
        if (first == null) {
            try {
                task.run();
            } catch (IOException | RuntimeException | Error thrown) {
                note(thrown);
            }
        }
    }

    /** Stops the work, as a cancellation unless something has failed already. */
    public void stop() {
        if (first == null) {
            note(new InterruptedIOException("cancelled"));
        }
    }

    private synchronized void note(Throwable thrown) {
        if (first == null) {
            first = thrown;
        }
    }

    /** Returns whether the work has failed or was stopped. */
    public boolean hasStopped() {
        return first != null;
    }

    /** Throws what stopped the work, if anything has. */
    public void rethrow() throws IOException {
        Throwable thrown = first;
        if (thrown instanceof IOException failure) {
            throw failure;
        }
        if (thrown instanceof RuntimeException failure) {
            throw failure;
        }
        if (thrown instanceof Error failure) {
            throw failure;
        }
    }
}
