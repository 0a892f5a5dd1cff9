package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** README.md section 6: joins the {@code ENTR} and {@code DATA} records into entries and the content stream. */
final class Body {
    final List<Description> entries = new ArrayList<>();
    final List<ArchiveRecord> blocks = new ArrayList<>();
    final ByteArrayOutputStream content = new ByteArrayOutputStream();

    private final Set<String> names = new HashSet<>();
    private final Set<String> seen;
    private @Nullable Description open;

    /** Where the content of the last entry that is not open ends. */
    private long described;

    Body(Set<String> seen) {
        this.seen = seen;
    }

    void addPiece(ArchiveRecord record) {
        must(content.size() >= described, "every earlier file but an open one must be complete");
        must(record.sequence == entries.size(), "entries must come in order of number");
        List<Description> piece = Piece.read(record, seen);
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
        must(
                entry.type() != Description.HARD_LINK || names.contains(entry.target()),
                "a hard link's target must be an earlier entry");
        names.add(entry.name());
        entries.add(entry);
        described = entry.end();
    }

    void addBlock(ArchiveRecord record) {
        must(record.sequence == content.size(), "blocks must have no gap or overlap");
        content.writeBytes(record.decode(seen));
        blocks.add(record);
        must(open != null || content.size() <= described, "a block must hold nothing beyond the last file's end");
    }

    void finish() {
        must(open == null && content.size() == described, "every file must be complete at the end of the body");
    }
}
