package org.hufar.model;

import java.io.InterruptedIOException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Where an operation runs, who hears of it and what stops it. Immutable; start from {@link #DEFAULT}. */
public final class Execution {
    /** All processors, on a pool that lasts as long as the operation, with no listener. */
    public static final Execution DEFAULT = new Execution(0, null, new Listener() {}, () -> false);

    private static final int MAX_THREADS = 1024;

    private final int threads;
    private final @Nullable Executor executor;
    private final Listener listener;
    private final BooleanSupplier cancelled;

    private Execution(int threads, @Nullable Executor executor, Listener listener, BooleanSupplier cancelled) {
        this.threads = threads;
        this.executor = executor;
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** Returns a copy that uses at most this many threads, or all processors for 0. A small heap may allow fewer. */
    public Execution withThreads(int threads) {
        if (threads < 0 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads must be from 0 to " + MAX_THREADS + ", not " + threads);
        }
        return new Execution(threads, executor, listener, cancelled);
    }

    /** Returns a copy that runs its work on the caller's pool, which it never shuts down. */
    public Execution withExecutor(Executor executor) {
        return new Execution(threads, executor, listener, cancelled);
    }

    /** Returns a copy with this listener. */
    public Execution withListener(Listener listener) {
        return new Execution(threads, executor, listener, cancelled);
    }

    /**
     * Returns a copy that polls {@code cancelled}, from any thread. Once it is true the operation removes its
     * unfinished files and throws {@link InterruptedIOException}.
     */
    public Execution withCancellation(BooleanSupplier cancelled) {
        return new Execution(threads, executor, listener, cancelled);
    }

    /** Returns the number of threads. */
    public int threads() {
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    /** Returns the caller's pool, or null. */
    public @Nullable Executor executor() {
        return executor;
    }

    /** Returns the listener. */
    public Listener listener() {
        return listener;
    }

    /** Returns whether the caller has asked to stop. */
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }
}
