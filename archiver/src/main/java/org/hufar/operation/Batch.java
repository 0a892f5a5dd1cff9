package org.hufar.operation;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.hufar.entry.OperationContext;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.hufar.tasks.Tasks;
import org.hufar.tasks.Threads;
import org.hufar.tasks.Turn;
import org.hufar.tasks.Workers;

/**
 * Runs many operations on one pool. Small ones run side by side, since one cannot keep the pool busy, and the outcomes are
 * handed over in order. One that fails does not stop the others.
 */
public final class Batch {
    /** The heap that one operation is content with, whatever its level. */
    private static final long HEAP_FOR_ONE = 512 << 20;

    /** How many operations for each lane may have been started and not handed over. */
    private static final int AHEAD = 8;

    /** One operation, and what becomes of it. */
    public interface Item<T> {
        /** Returns who hears of it. */
        Listener listener(Turn turn);

        /** Returns whether it keeps the pool busy by itself, so that sharing would only make the disk seek. */
        boolean isLarge();

        /** Does the work, on any thread. */
        T run(OperationContext context) throws IOException;

        /** Takes the result, on the batch's own thread. */
        void succeeded(T result) throws IOException;

        /** Takes the failure, on the batch's own thread. */
        void failed(IOException failure) throws IOException;
    }

    private record Started<T>(Item<T> item, FutureTask<T> task, CountDownLatch over, boolean alone) {
        void handOver() throws IOException {
            T result;
            try {
                result = Tasks.await(task);
            } catch (InterruptedIOException cancelled) {
                throw cancelled;
            } catch (IOException failure) {
                item.failed(failure);
                return;
            }
            item.succeeded(result);
        }
    }

    private final Execution execution;
    private final int lanes;
    private final Workers workers;
    private final Deque<Started<?>> started = new ArrayDeque<>();
    private volatile boolean aborted;

    private Batch(Execution execution, int items) {
        this.execution = execution.withCancellation(() -> aborted || execution.isCancelled());
        int threads = execution.threads();
        // An operation spends part of its time waiting for a sync, or for the one worker that has its only block.
        lanes = threads == 1
                ? 1
                : (int) Math.max(
                        1,
                        Math.min(
                                Math.min(items, 2L * threads + 2),
                                Runtime.getRuntime().maxMemory() / HEAP_FOR_ONE));
        workers = new Workers(execution, lanes);
    }

    /** Runs the items. Only a cancellation, or a failure to take an outcome, ends it early. */
    public static void run(List<? extends Item<?>> items, Execution execution) throws IOException {
        new Batch(execution, items.size()).run(items);
    }

    private void run(List<? extends Item<?>> items) throws IOException {
        Queue<Thread> threads = new ConcurrentLinkedQueue<>();
        ExecutorService drivers = lanes == 1
                ? null
                : Executors.newFixedThreadPool(lanes, work -> {
                    Thread thread = new Thread(work, "hufar-batch");
                    threads.add(thread);
                    return thread;
                });
        Workers.Lease lease = workers.lease();
        try (lease) {
            try {
                for (Item<?> item : items) {
                    start(item, drivers == null ? Runnable::run : drivers);
                }
                while (!started.isEmpty()) {
                    handOverOldest();
                }
            } finally {
                aborted = true;
                started.forEach(unfinished -> unfinished.over().countDown());
                if (drivers != null) {
                    Threads.end(drivers, threads);
                }
            }
        }
    }

    private <T> void start(Item<T> item, Executor drivers) throws IOException {
        boolean alone = lanes == 1 || item.isLarge();
        while (!started.isEmpty()
                && (alone
                        || started.getLast().alone()
                        || started.size() >= AHEAD * lanes
                        || started.element().task().isDone())) {
            handOverOldest();
        }
        Turn turn = started.isEmpty() ? Turn.ALONE : new Turn(started.getLast().over());
        OperationContext context = new OperationContext(execution.withListener(item.listener(turn)), workers, turn);
        context.checkCancelled();
        FutureTask<T> task = new FutureTask<>(() -> item.run(context));
        started.add(new Started<>(item, task, new CountDownLatch(1), alone));
        drivers.execute(task);
    }

    private void handOverOldest() throws IOException {
        Started<?> oldest = started.element();
        oldest.handOver();
        started.remove();
        oldest.over().countDown();
    }
}
