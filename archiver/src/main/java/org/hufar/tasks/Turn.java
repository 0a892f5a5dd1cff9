package org.hufar.tasks;

import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;

/** An operation's place in a batch. What it may only do once all before it are over waits for its turn. */
public final class Turn {
    /** The place of an operation that runs by itself. */
    public static final Turn ALONE = new Turn(new CountDownLatch(0));

    private final CountDownLatch earlierOnes;

    /** Makes a turn that comes when a latch opens. */
    public Turn(CountDownLatch earlierOnes) {
        this.earlierOnes = earlierOnes;
    }

    /** Returns whether all operations before this one are over. */
    public boolean hasCome() {
        return earlierOnes.getCount() == 0;
    }

    /** Waits until then. */
    public void await() throws InterruptedIOException {
        try {
            earlierOnes.await();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        }
    }
}
