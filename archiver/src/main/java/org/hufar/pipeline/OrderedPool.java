package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.hufar.entry.OperationContext;
import org.hufar.tasks.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Works on jobs in parallel and retires them in order, on the thread that submits them. Only so many are in flight, so
 * submitting waits for the oldest. The first failure stops the rest by a flag: interrupting a thread would close the
 * channels that it shares with others.
 */
final class OrderedPool implements Closeable, Executor {
    /** A piece of work. */
    interface Job {
        /** Does the part that may run on any thread. */
        void work() throws IOException;

        /** Does the part that must happen in order. */
        void retire() throws IOException;
    }

    private record Flight(Job job, FutureTask<Boolean> task) {}

    private final OperationContext context;
    private final int threads;
    private final int window;
    private final Deque<Flight> flights = new ArrayDeque<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
    private @Nullable ForkJoinPool ownPool;
    private volatile boolean stopped;

    /** Sizes a pool so that its jobs and threads, with {@code reserved} more bytes, take at most two thirds of the heap. */
    OrderedPool(OperationContext context, long perJob, long perThread, long reserved) {
        this.context = context;
        long budget = Runtime.getRuntime().maxMemory() / 3 * 2 - reserved - perJob;
        threads = (int) Math.max(1, Math.min(context.execution().threads(), budget / (perJob + perThread)));
        // A few jobs more than threads keep every thread busy while the oldest is waited for and retired.
        window = threads == 1 ? 1 : (int) Math.min(threads + 2 + threads / 4, (budget - threads * perThread) / perJob);
    }

    /** Starts a job, after retiring those that are done and as many more as it takes to make room. */
    void submit(Job job) throws IOException {
        context.checkCancelled();
        while (flights.size() >= window) {
            retireOldest();
        }
        FutureTask<Boolean> task = new FutureTask<>(() -> work(job));
        flights.add(new Flight(job, task));
        execute(task);
        while (!flights.isEmpty() && flights.element().task().isDone()) {
            retireOldest();
        }
    }

    @Override
    public void execute(Runnable task) {
        Executor callers = context.execution().executor();
        if (callers != null) {
            try {
                callers.execute(task);
            } catch (RejectedExecutionException full) {
                task.run();
            }
        } else if (threads == 1) {
            task.run();
        } else {
            ownPool().execute(task);
        }
    }

    private synchronized ForkJoinPool ownPool() {
        if (ownPool == null) {
            ownPool = new ForkJoinPool(
                    threads,
                    pool -> {
                        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
                        thread.setName("hufar-worker");
                        ownThreads.add(thread);
                        return thread;
                    },
                    null,
                    true);
        }
        return ownPool;
    }

    private boolean work(Job job) {
        if (stopped) {
            return false;
        }
        try {
            job.work();
            return true;
        } catch (IOException | RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
            stopped = true;
            return false;
        }
    }

    /** Retires every job. */
    void drain() throws IOException {
        while (!flights.isEmpty()) {
            retireOldest();
        }
    }

    private void retireOldest() throws IOException {
        Flight oldest = flights.element();
        // The caller's pool may be busy with the very thread that waits here. A task runs only once, whoever starts it.
        if (context.execution().executor() != null) {
            oldest.task().run();
        }
        boolean worked = await(oldest.task());
        context.checkCancelled();
        if (!worked) {
            rethrow(requireNonNull(failure.get()));
        }
        flights.remove().job().retire();
    }

    private static void rethrow(Throwable thrown) throws IOException {
        if (thrown instanceof IOException failure) {
            throw failure;
        }
        if (thrown instanceof RuntimeException failure) {
            throw failure;
        }
        throw (Error) thrown;
    }

    /** Waits for a task even if interrupted, since it may be using files and buffers. The interrupt is kept. */
    private boolean await(FutureTask<Boolean> task) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException stop) {
                    interrupted = true;
                    stopped = true;
                } catch (ExecutionException impossible) {
                    throw new AssertionError("a job's failures are caught", impossible);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Drops the jobs that have not started, waits for the others, and ends the pool's own threads. */
    @Override
    public void close() {
        stopped = true;
        for (Flight flight : flights) {
            flight.task().run();
            await(flight.task());
        }
        flights.clear();
        if (ownPool != null) {
            ownPool.shutdown();
            for (Thread thread : ownThreads) {
                Threads.join(thread);
            }
        }
    }
}
