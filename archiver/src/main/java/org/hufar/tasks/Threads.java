package org.hufar.tasks;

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
}
