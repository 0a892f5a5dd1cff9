package org.hufar.damage;

import java.util.List;
import org.hufar.format.Commit;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.RecordHeader;
import org.hufar.format.Span;
import org.jspecify.annotations.Nullable;

/** A record whose header a scan found intact, and what its payload says of the archive's structure. */
final class ScannedRecord {
    final Span span;
    final RecordHeader header;

    /** Shared by the records that unbroken links join. */
    int chain;

    @Nullable
    ScannedSegment segment;

    @Nullable
    Heading heading;

    @Nullable
    Commit commit;

    @Nullable
    Footer totals;

    /** The blocks that it lists. */
    List<RecordId> listed = List.of();

    ScannedRecord(Span span, RecordHeader header) {
        this.span = span;
        this.header = header;
    }
}
