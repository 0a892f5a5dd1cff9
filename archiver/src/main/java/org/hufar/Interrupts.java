package org.hufar;

import java.io.IOException;
import java.io.InterruptedIOException;

/** Makes an interrupt end an operation in one way, though it may strike inside any channel and come out as any failure. */
final class Interrupts {
    /** Work that an interrupt may cut short. */
    interface Operation<T> {
        T run() throws IOException;
    }

    private Interrupts() {}

    static <T> T during(Operation<T> operation) throws IOException {
        try {
            return operation.run();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    /** Returns the failure, as a cancellation if this thread is interrupted. */
    static IOException explain(IOException failure) {
        if (!Thread.currentThread().isInterrupted() || failure instanceof InterruptedIOException) {
            return failure;
        }
        InterruptedIOException cancelled = new InterruptedIOException("cancelled");
        cancelled.initCause(failure);
        return cancelled;
    }
}
