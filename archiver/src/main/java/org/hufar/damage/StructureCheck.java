package org.hufar.damage;

import java.io.IOException;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.entry.OperationContext;
import org.hufar.format.Block;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;

/** Checks everything that lies between the blocks of a segment with an intact index. The blocks are left to workers. */
public final class StructureCheck {
    private StructureCheck() {}

    /**
     * Notes all damage outside the blocks.
     *
     * @param thorough whether also to read skippable records, and to compare the two copies of the metadata
     * @throws ArchiveException if a block is not in its place, so that a scan may do better than the index
     */
    public static void run(Index index, Committed segment, Faults faults, boolean thorough, OperationContext context)
            throws IOException {
        RecordWalker walker = RecordWalker.between(index, segment, faults, context);
        MetadataCrossCheck crossCheck = new MetadataCrossCheck(walker.blockSize(), segment.commit());
        if (!thorough) {
            walker.passingSkippable();
        }
        boolean atCommit = false;
        for (Span span = walker.next(); span != null; span = walker.next()) {
            RecordHeader header = span.intact();
            atCommit = header != null && header.type() == RecordType.COMMIT;
            if (header != null && header.type() == RecordType.DATA && !walker.isAtListedBlock()) {
                faults.add(span.offset(), span.length(), Catalog.MISPLACED_BLOCK);
            } else if (header != null && thorough) {
                crossCheck(span, header, walker, crossCheck, faults);
            }
        }
        // A segment whose footer was lost ends with its commit.
        if (!atCommit) {
            walker.finish(walker.end());
        }
        if (thorough) {
            crossCheck.check(faults, walker.end());
        }
    }

    private static void crossCheck(
            Span span, RecordHeader header, RecordWalker walker, MetadataCrossCheck crossCheck, Faults faults)
            throws ArchiveException {
        try {
            if (header.type() == RecordType.DATA) {
                crossCheck.add(Block.at(span.offset(), header));
            } else if (RecordType.isMetadata(header.type())) {
                crossCheck.add(header, walker.decode(header));
            }
        } catch (ArchiveException flaw) {
            faults.add(span.offset(), span.length(), flaw);
        }
    }
}
