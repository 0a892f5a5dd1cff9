package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** README.md section 6: joins the {@code ENTR} and {@code DATA} records into entries and the content stream. */
final class Body {
    final List<Description> entries = new ArrayList<>();

    /** Whether its segment is neither plain nor sequential. */
    final boolean shared;

    private final List<ArchiveRecord> blocks;
    private final ByteArrayOutputStream content;
    private final Set<String> seen;
    private @Nullable Description open;

    /** Where the content of the last entry that is not open ends. */
    private long described;

    Body(Archive archive, boolean shared) {
        this.shared = shared;
        seen = archive.seen;
        blocks = archive.blocks;
        content = archive.stream;
    }

    void addPiece(ArchiveRecord record) {
        must(shared || content.size() >= described, "every earlier file but an open one must be complete");
        must(record.sequence == entries.size(), "entries must come in order of number");
        List<Description> piece = Piece.read(record, shared, seen);
        Description first = piece.get(0);
        must(first.offset() == described, "an entry's content must follow that of the one before");
        if (open != null) {
            must(
                    first.type() == Description.FILE
                            && !first.has(Description.OPEN)
                            && first.name().equals(open.name()),
                    "an open file must be described again");
            must(open.size() == Description.UNKNOWN || open.size() == first.size(), "an open file must keep its size");
            must(first.end() >= content.size(), "an open file must hold all blocks up to its second description");
            seen.add(open.size() == Description.UNKNOWN ? "open file of unknown size" : "open file of known size");
            open = null;
        }
        piece.forEach(this::add);
    }

    private void add(Description entry) {
        if (entry.has(Description.OPEN)) {
            open = entry;
            return;
        }

        entries.add(entry);
        described = entry.end();
    }

    void addBlock(ArchiveRecord record) {
        must(record.sequence == content.size(), "blocks must have no gap or overlap");
        content.writeBytes(record.decode(seen));
        blocks.add(record);
        must(
                shared || open != null || content.size() <= described,
                "a block must hold nothing beyond the last file's end");
    }

    void finish() {
        must(
                shared || (open == null && content.size() == described),
                "every file must be complete at the end of the body");
        must(
                entries.stream()
                        .flatMap(entry -> entry.extents().stream())
                        .allMatch(extent -> extent.end() <= content.size()),
                "content must lie within the stream");
    }
}
