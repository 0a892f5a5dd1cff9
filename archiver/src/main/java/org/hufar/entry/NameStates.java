package org.hufar.entry;

import java.util.concurrent.ThreadLocalRandom;
import org.hufar.model.Name;

/**
 * A small state for each of very many names, in eight to thirty-two bytes a name. Names are known only by a hash of 61
 * bits with a random key, so an archive cannot be built to make two of them collide.
 */
public final class NameStates {
    /** The state of a name that was never set. Others are 1 to 7. */
    public static final int NONE = 0;

    private static final int STATE_MASK = 7;

    private final long key = ThreadLocalRandom.current().nextLong();
    private final long multiplier = ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE | 1;
    private long[] slots = new long[1024];
    private int size;

    /** Returns a name's state. */
    public int get(Name name) {
        return get(name.bytes());
    }

    /** Returns the state of the name with these bytes. */
    public int get(byte[] name) {
        long hash = hash(name);
        synchronized (this) {
            return (int) slots[find(hash)] & STATE_MASK;
        }
    }

    /** Sets a name's state and returns the one that it had. */
    public int put(Name name, int state) {
        return put(name.bytes(), state);
    }

    /** Sets the state of the name with these bytes, and returns the one that it had. */
    public int put(byte[] name, int state) {
        long hash = hash(name);
        synchronized (this) {
            int slot = find(hash);
            int previous = (int) slots[slot] & STATE_MASK;
            slots[slot] = hash | state;
            if (previous == NONE && ++size > slots.length / 2) {
                grow();
            }
            return previous;
        }
    }

    private int find(long hash) {
        int slot = (int) (hash >>> 32) & (slots.length - 1);
        while (slots[slot] != 0 && (slots[slot] & ~STATE_MASK) != hash) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long value : old) {
            if (value != 0) {
                slots[find(value & ~STATE_MASK)] = value;
            }
        }
    }

    private long hash(byte[] name) {
        long hash = key;
        for (byte next : name) {
            hash = (hash + (next & 0xFF) + 1) * multiplier;
            hash ^= hash >>> 29;
        }
        return (hash * multiplier) & ~STATE_MASK;
    }
}
