package org.hufar.tasks;

import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Waits for threads. */
public final class Threads {
    private Threads() {}

    /** Waits for a thread that has been told to end, even if interrupted. The interrupt is kept. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends a pool and waits for its threads, of which one may be starting even now. An interrupt is kept. */
    public static void end(ExecutorService pool, Queue<Thread> threads) {
        pool.shutdown();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.SECONDS);
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        for (Thread thread = threads.poll(); thread != null; thread = threads.poll()) {
            join(thread);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
