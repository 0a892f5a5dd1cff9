package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.Name;
import org.hufar.model.Problem;

/** What has been written of a file, in case the rest is lost and it is kept as {@code NAME.partial}. */
final class PartialFile {
    /** Where the written ranges start and end. */
    private final NavigableMap<Long, Long> ranges = new TreeMap<>();

    synchronized void note(long position, int length) {
        Map.Entry<Long, Long> before = ranges.floorEntry(position);
        Long after = ranges.remove(position + length);
        ranges.put(
                before != null && before.getValue() == position ? before.getKey() : position,
                after != null ? after : position + length);
    }

    /** Returns where the last range ends, or 0 if nothing was written. */
    synchronized long end() {
        return ranges.isEmpty() ? 0 : ranges.lastEntry().getValue();
    }

    /** Gives a temporary file a name beside the claimed one that nothing has, and says what it lacks. */
    void keep(Path temporary, NameCollisions.Claim claim, OperationContext context) throws IOException {
        Name name = claim.entry().name();
        for (int number = 1; ; number++) {
            Name kept = RawText.toName(RawText.of(name) + (number == 1 ? "" : "." + number) + ".partial");
            Path path = claim.directory().pathOf(kept);
            if (Stat.ifPresent(path) == null) {
                Temporaries.rename(temporary, path);
                context.problem(
                        Problem.Kind.SKIPPED,
                        name,
                        "its sound parts are kept as " + kept + "; missing are bytes "
                                + missing(claim.entry().size()));
                return;
            }
        }
    }

    private synchronized String missing(long size) {
        StringJoiner gaps = new StringJoiner(", ");
        long at = 0;
        for (Map.Entry<Long, Long> range : ranges.entrySet()) {
            if (range.getKey() > at) {
                gaps.add(at + "-" + (range.getKey() - 1));
            }
            at = range.getValue();
        }
        if (at != size) {
            gaps.add(at < size ? at + "-" + (size - 1) : "from " + at + " on, if any");
        }
        return gaps.setEmptyValue("none, as far as is known").toString();
    }
}
