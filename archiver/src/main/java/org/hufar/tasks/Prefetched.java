package org.hufar.tasks;

import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** A value that a worker computes ahead of its use. Whoever needs it before a worker has started computes it then. */
public final class Prefetched<T> {
    /** What computes the value. It uses nothing that must be released, so it may be left to finish unheeded. */
    public interface Computation<T> {
        /** Computes it. */
        T get() throws IOException;
    }

    private final FutureTask<T> task;

    /** Starts a computation. */
    public Prefetched(Executor workers, Computation<T> computation) {
        task = new FutureTask<>(computation::get);
        workers.execute(task);
    }

    /** Returns the value, or throws what computing it threw. */
    public T get() throws IOException {
        task.run();
        return Tasks.await(task);
    }
}
