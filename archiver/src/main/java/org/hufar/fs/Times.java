package org.hufar.fs;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;

/** Modification times as far as the JDK can set them. */
final class Times {
    /** The JDK passes a time to the system as nanoseconds in a long. */
    private static final Instant EARLIEST = Instant.ofEpochSecond(Long.MIN_VALUE / 1_000_000_000);

    private static final Instant LATEST = Instant.ofEpochSecond(Long.MAX_VALUE / 1_000_000_000);

    private Times() {}

    /** Returns the nearest time that can be set. Given a fraction before 1970, the JDK would set 1970 itself. */
    static Instant settable(Instant time) {
        if (time.getEpochSecond() < 0) {
            return time.isBefore(EARLIEST) ? EARLIEST : Instant.ofEpochSecond(time.getEpochSecond());
        }
        return time.isAfter(LATEST) ? LATEST : time;
    }

    /** Returns whether a time on the disk is the entry's, or as near to it as extraction gets. */
    static boolean agree(Entry entry, Instant onDisk) {
        Instant settable = settable(entry.modified());
        return onDisk.equals(entry.modified())
                || onDisk.equals(settable)
                || (entry.type() == EntryType.SYMLINK && onDisk.equals(settable.truncatedTo(ChronoUnit.MICROS)));
    }
}
