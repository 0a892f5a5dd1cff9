package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.format.ArchiveBytes;

/**
 * Finds bytes by the position at which they were written, although others were dropped, inserted or moved. Each intact
 * header tells how far its record has shifted. Damage hides where exactly a shift changes, so there are several guesses,
 * and the caller's checksums decide between them.
 */
final class Alignment {
    /** Where to look for a range. */
    enum Guess {
        /** Each byte has moved with the last header before it. */
        WITH_PREVIOUS_HEADER,
        /** The range lies after a cut in its record, and has moved with the records that follow. */
        WITH_NEXT_HEADER,
        /** The headers mislead, and the range is where it was written. */
        UNMOVED
    }

    /** The positions from {@code start} to before {@code end}, whose headers all lie {@code shift} bytes later. */
    record Extent(long start, long end, long shift) {}

    private final ArchiveBytes archive;

    /** The first bytes as the parity takes them. */
    private final byte[] head;

    private final NavigableMap<Long, Long> shifts = new TreeMap<>();

    /** Combines the extents of a scan. One that lies within another is a repetition, and is left out. */
    Alignment(ArchiveBytes archive, List<Extent> extents, byte[] head) {
        this.archive = archive;
        this.head = head;
        List<Extent> sorted = new ArrayList<>(extents);
        sorted.sort(Comparator.comparingLong(Extent::start).thenComparingLong(extent -> -extent.end()));
        long covered = 0;
        for (Extent extent : sorted) {
            if (extent.end() > covered) {
                shifts.put(shifts.isEmpty() ? 0 : extent.start(), extent.shift());
                covered = extent.end();
            }
        }
        shifts.putIfAbsent(0L, 0L);
    }

    /** Fills {@code target} from {@code offset} with {@code length} bytes; those outside the file read as zeros. */
    void read(Guess guess, long position, byte[] target, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            long at = position + done;
            Map.Entry<Long, Long> next = shifts.higherEntry(at);
            int count = next == null ? length - done : (int) Math.min(length - done, next.getKey() - at);
            long shift = guess == Guess.WITH_NEXT_HEADER && next != null
                    ? next.getValue()
                    : requireNonNull(shifts.floorEntry(at)).getValue();
            long from = guess == Guess.UNMOVED ? at : at + shift;
            int missing = (int) Math.min(count, Math.max(0, -from));
            Arrays.fill(target, offset + done, offset + done + missing, (byte) 0);
            archive.read(from + missing, target, offset + done + missing, count - missing);
            done += count;
        }
        if (position < head.length) {
            System.arraycopy(head, (int) position, target, offset, (int) Math.min(length, head.length - position));
        }
    }

    /** Returns the bytes between two positions, each where the last header before it says. */
    InputStream stream(long from, long to) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = (int) Math.max(0, Math.min(length, to - position));
                Alignment.this.read(Guess.WITH_PREVIOUS_HEADER, position, target, offset, count);
                position += count;
                return count > 0 || length == 0 ? count : -1;
            }
        };
    }
}
