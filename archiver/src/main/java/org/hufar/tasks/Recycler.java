package org.hufar.tasks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Lends out large objects again and again. It never holds more of them than were once in use at the same time. */
public final class Recycler<T> {
    private final Supplier<T> factory;
    private final Deque<T> idle = new ArrayDeque<>();

    public Recycler(Supplier<T> factory) {
        this.factory = factory;
    }

    public T take() {
        T item;
        synchronized (idle) {
            item = idle.poll();
        }
        return item != null ? item : factory.get();
    }

    public void give(T item) {
        synchronized (idle) {
            idle.push(item);
        }
    }
}
