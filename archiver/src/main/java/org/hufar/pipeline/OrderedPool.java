package org.hufar.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.hufar.entry.OperationContext;
import org.hufar.tasks.FirstFailure;
import org.hufar.tasks.TaskGroup;
import org.hufar.tasks.Threads;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Works on jobs in parallel and retires them in order. Only so many are in flight, so submitting waits for the oldest.
 * The first failure stops the rest, and comes out of the next call. For one submitting thread.
 */
public final class OrderedPool implements Closeable {
    /** A piece of work. */
    public interface Job {
        /** Does the part that may run on any thread. The job is done when all that this forks is done too. */
        void work(TaskGroup tasks) throws IOException;

        /** Does the part that must happen in order. */
        void retire() throws IOException;
    }

    /** Who retires the jobs. */
    public enum Retirer {
        /** The thread that submits them. */
        SUBMITTER,
        /** A thread of its own, where there may be one, and once there is more than one job. */
        WRITER
    }

    private record Flight(Job job, TaskGroup tasks) {}

    private final OperationContext context;
    private final Workers workers;
    private final Workers.Lease lease;
    private final int window;
    private final boolean wantsWriter;
    private final FirstFailure failure = new FirstFailure();

    /** A job stays here until it has been retired. It is also the monitor that the two threads wait on. */
    private final Deque<Flight> flights = new ArrayDeque<>();

    private @Nullable Thread writer;
    private boolean closed;

    /** Makes a pool with at most {@code window} jobs in flight. */
    public OrderedPool(OperationContext context, int window, Retirer retirer) {
        this.context = context;
        this.window = window;
        workers = context.workers();
        lease = workers.lease();
        wantsWriter = retirer == Retirer.WRITER && workers.mayStartThreads();
    }

    /** Returns how many jobs fit the memory beside {@code reserved}, if those that run take {@code perThread} more. */
    static int window(Workers workers, long perJob, long perThread, long reserved) {
        long budget = workers.memory() - reserved - perJob;
        int threads = workers.threads();
        long running = budget / (perJob + perThread);
        if (threads == 1 || running < threads) {
            return (int) Math.max(1, Math.min(threads, running));
        }
        // A few jobs more than threads keep every thread busy while the oldest is waited for and retired.
        return (int) Math.min(threads + 2 + threads / 4, (budget - threads * perThread) / perJob);
    }

    /** Starts a job, once there is room for it. */
    public void submit(Job job) throws IOException {
        if (wantsWriter && writer == null && !flights.isEmpty()) {
            Thread thread = new Thread(this::retireUntilClosed, "hufar-writer");
            thread.setDaemon(true);
            thread.start();
            writer = thread;
        }
        awaitAtMost(window - 1);
        TaskGroup tasks = new TaskGroup(workers, failure);
        tasks.fork(() -> job.work(tasks));
        synchronized (flights) {
            flights.add(new Flight(job, tasks));
            flights.notifyAll();
        }
        while (writer == null && !flights.isEmpty() && flights.element().tasks().isDone()) {
            awaitAtMost(flights.size() - 1);
        }
    }

    /** Retires every job. */
    public void drain() throws IOException {
        awaitAtMost(0);
    }

    private void awaitAtMost(int count) throws IOException {
        if (writer == null) {
            while (flights.size() > count && !failure.hasStopped()) {
                retire(flights.element());
            }
        } else {
            awaitWriter(count);
        }
        context.checkCancelled();
        failure.rethrow();
    }

    private void awaitWriter(int count) {
        synchronized (flights) {
            try {
                while (flights.size() > count && !failure.hasStopped()) {
                    flights.wait();
                }
            } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void retire(Flight oldest) {
        oldest.tasks().await();
        failure.attempt(() -> {
            context.checkCancelled();
            oldest.job().retire();
        });
        synchronized (flights) {
            flights.remove();
            flights.notifyAll();
        }
    }

    private void retireUntilClosed() {
        for (Flight oldest = awaitFlight(); oldest != null; oldest = awaitFlight()) {
            retire(oldest);
        }
    }

    private @Nullable Flight awaitFlight() {
        synchronized (flights) {
            while (flights.isEmpty() && !closed) {
                try {
                    flights.wait();
                } catch (InterruptedException stop) {
                    failure.stop();
                }
            }
            return flights.peek();
        }
    }

    /** Drops the tasks that have not started, and waits for the others. */
    @Override
    public void close() {
        failure.stop();
        synchronized (flights) {
            if (closed) {
                return;
            }
            closed = true;
            flights.notifyAll();
        }
        if (writer != null) {
            // An output that blocks must give way to an interrupt as it would on the caller's own thread.
            if (Thread.currentThread().isInterrupted()) {
                writer.interrupt();
            }
            Threads.join(writer);
        }
        for (Flight flight : flights) {
            flight.tasks().await();
        }
        lease.close();
    }
}
