package org.hufar.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.entry.OperationContext;
import org.hufar.format.RecordHeader;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;

/** The faults found in one archive. For one thread at a time. */
public final class Faults {
    /** By offset; a place has one fault, however many checks stumble over it. */
    private final NavigableMap<Long, Fault> faults = new TreeMap<>();

    private final Map<String, Fault> unplaced = new LinkedHashMap<>();

    /** The first recovery record of each stretch, by position. */
    private final NavigableMap<Long, RecordHeader> stretches = new TreeMap<>();

    private boolean unknownEnd;

    /** Returns the fault at {@code offset}, noting it if it is new. */
    public Fault add(Damage.Kind kind, long offset, long length, String description) {
        Fault known = faults.get(offset);
        if (known != null) {
            return known;
        }
        Fault fault = new Fault(kind, offset, length, description);
        faults.put(offset, fault);
        return fault;
    }

    /** Returns the fault at {@code offset}, noting it as corruption if it is new. */
    public Fault add(long offset, long length, String description) {
        return add(Damage.Kind.CORRUPT, offset, length, description);
    }

    /**
     * Notes a record that could not be decoded.
     *
     * @throws ArchiveException if the cause is not damage but a newer format, which no reader may go on from
     */
    public Fault add(long offset, long length, ArchiveException cause) throws ArchiveException {
        if (cause.kind() == Damage.Kind.UNSUPPORTED) {
            throw cause;
        }
        return add(offset, length, String.valueOf(cause.getMessage()));
    }

    /** Returns the likeliest reason why something between two offsets is missing: the largest fault there. */
    public Fault blame(long from, long to) {
        Fault largest = null;
        for (Fault fault : faults.subMap(from, true, Math.max(from, to), true).values()) {
            if (largest == null || fault.length > largest.length) {
                largest = fault;
            }
        }
        return largest != null ? largest : add(from, 0, "records are missing");
    }

    /** Returns the last fault up to an offset, for a reader that has just found something missing there. */
    public Fault latest(long offset) {
        Map.Entry<Long, Fault> latest = faults.floorEntry(offset);
        return latest != null ? latest.getValue() : add(offset, 0, "records are missing");
    }

    /** Returns the fault with this description, for damage that has no place in the file. */
    public Fault unplaced(String description) {
        return unplaced.computeIfAbsent(description, text -> new Fault(Damage.Kind.CORRUPT, -1, 0, text));
    }

    /** Drops the faults that start between two offsets, where nothing of the archive lies. */
    public void forget(long from, long to) {
        faults.subMap(from, Math.max(from, to)).clear();
        stretches.subMap(from, Math.max(from, to)).clear();
    }

    /** Throws the first fault, if there is one. */
    public void requireNone() throws ArchiveException {
        if (!isEmpty()) {
            Damage first = toDamage().get(0);
            throw new ArchiveException(first.kind(), first.description());
        }
    }

    /** Notes a recovery record that follows a record of another type. */
    public void noteStretch(RecordHeader first) {
        stretches.put(first.position(), first);
    }

    /** Returns those that were met while looking for faults, in order. */
    public List<RecordHeader> stretches() {
        return List.copyOf(stretches.values());
    }

    /** Notes that entries may have followed the last that was found. */
    public void noteUnknownEnd() {
        unknownEnd = true;
    }

    /** Reports the faults. */
    public void reportTo(OperationContext context) {
        toDamage().forEach(context::damage);
        if (unknownEnd && !isEmpty()) {
            context.noteUnknownEnd();
        }
    }

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return faults.isEmpty() && unplaced.isEmpty();
    }

    /** Returns the faults in the order of their offsets. */
    public List<Damage> toDamage() {
        List<Damage> damage = new ArrayList<>();
        for (Fault fault : faults.values()) {
            damage.add(fault.toDamage());
        }
        for (Fault fault : unplaced.values()) {
            damage.add(fault.toDamage());
        }
        return damage;
    }
}
