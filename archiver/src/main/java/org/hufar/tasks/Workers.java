package org.hufar.tasks;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.hufar.model.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The threads of an operation, or of a batch of them: a work-stealing pool, the caller's own, or with one thread none at
 * all. A pool of our own lives while somebody holds a {@link Lease}.
 */
public final class Workers implements Executor {
    /** Keeps the threads and the recycled buffers until it is closed. */
    public interface Lease extends AutoCloseable {
        @Override
        void close();
    }

    private final int threads;
    private final long memory;
    private final @Nullable Executor callers;
    private final Map<String, Recycler<?>> recyclers = new HashMap<>();

    /** Tasks for the caller's pool wait here, where whoever needs them done can take them too. */
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

    private final AtomicInteger drainers = new AtomicInteger();
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
    private volatile @Nullable ForkJoinPool ownPool;
    private int leases;

    /** Prepares the threads that so many operations share at a time. None starts before it has work. */
    public Workers(Execution execution, int operations) {
        threads = execution.threads();
        callers = execution.executor();
        memory = Runtime.getRuntime().maxMemory() / 3 * 2 / operations;
    }

    /** Returns how many tasks may run at once. */
    public int threads() {
        return threads;
    }

    /** Returns the bytes that one operation may hold in blocks and tables. */
    public long memory() {
        return memory;
    }

    /** Returns whether an operation may start threads of its own. */
    public boolean mayStartThreads() {
        return callers == null && threads > 1;
    }

    /** Returns the one recycler of a kind of object. */
    @SuppressWarnings("unchecked") // A kind always stands for one type.
    public synchronized <T> Recycler<T> recycler(String kind, Supplier<T> factory) {
        Recycler<?> recycler = recyclers.get(kind);
        if (recycler == null) {
            recycler = new Recycler<>(factory);
            recyclers.put(kind, recycler);
        }
        return (Recycler<T>) recycler;
    }

    /** Takes a lease, which must be held for as long as tasks are started. */
    public synchronized Lease lease() {
        leases++;
        return this::release;
    }

    private void release() {
        ForkJoinPool ending;
        synchronized (this) {
            if (--leases > 0) {
                return;
            }
            ending = ownPool;
            ownPool = null;
            recyclers.clear();
        }
        if (ending != null) {
            Threads.end(ending, ownThreads);
        }
    }

    /** Starts a task that throws nothing. One that a worker starts stays with that worker unless another is idle. */
    @Override
    public void execute(Runnable task) {
        if (callers != null) {
            waiting.add(task);
            startDrainer(callers);
        } else if (threads == 1) {
            task.run();
        } else {
            ForkJoinPool pool = ownPool;
            (pool != null ? pool : startPool()).execute(task);
        }
    }

    private synchronized ForkJoinPool startPool() {
        ForkJoinPool pool = ownPool;
        if (pool == null) {
            pool = new ForkJoinPool(threads, this::newThread, null, true);
            ownPool = pool;
        }
        return pool;
    }

    private ForkJoinWorkerThread newThread(ForkJoinPool pool) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
        thread.setName("hufar-worker");
        ownThreads.add(thread);
        return thread;
    }

    /** Returns false if the pool is full, which leaves the task to whoever waits for it. */
    private boolean startDrainer(Executor executor) {
        try {
            executor.execute(this::drain);
            return true;
        } catch (RejectedExecutionException full) {
            return false;
        }
    }

    /** However large the caller's pool is, only so many of its threads work for us. */
    private void drain() {
        boolean more = drainers.incrementAndGet() <= threads;
        while (more) {
            more = help();
        }
        drainers.decrementAndGet();
    }

    /** Returns whether a thread that waits must help: the caller's pool may be full, or busy with that very thread. */
    boolean needHelp() {
        return callers != null;
    }

    /** Runs one task that waits for the caller's pool, and returns false if there is none. */
    boolean help() {
        Runnable task = waiting.poll();
        if (task != null) {
            task.run();
        }
        return task != null;
    }

    /** What is done for each item of a list. */
    public interface Action<T> {
        /** Does it, on any thread. */
        void apply(T item) throws IOException;
    }

    /** Applies an action to every item, a few to a task, and returns when all are done or one has failed. */
    public <T> void forEach(List<T> items, Action<T> action) throws IOException {
        FirstFailure failure = new FirstFailure();
        TaskGroup group = new TaskGroup(this, failure);
        int step = Math.max(1, Math.min(TaskGroup.FILES_IN_A_TASK, items.size() / threads));
        Lease lease = lease();
        try (lease) {
            for (int from = 0; from < items.size(); from += step) {
                List<T> part = items.subList(from, Math.min(items.size(), from + step));
                TaskGroup.Task task = () -> {
                    for (T item : part) {
                        action.apply(item);
                    }
                };
                if (items.size() == 1) {
                    failure.attempt(task);
                } else {
                    group.fork(task);
                }
            }
            group.await();
        }
        failure.rethrow();
    }
}
