package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** README.md section 7: compares the {@code INDX} and {@code BLKS} records with the body. */
final class Index {
    private final Body body;
    private final List<ArchiveRecord> blocks;
    private final Set<String> seen;
    private final List<Description> entries = new ArrayList<>();
    private int blocksListed;

    /** Starts an index whose layers list so many blocks. */
    Index(Body body, Archive archive, int blocksListed) {
        this.body = body;
        this.blocksListed = blocksListed;
        seen = archive.seen;
        blocks = archive.blocks;
    }

    void addPiece(ArchiveRecord record) {
        must(record.sequence == entries.size(), "the index must hold the entries in order");
        seen.add(entries.isEmpty() ? "first index piece" : "later index piece");
        entries.addAll(Piece.read(record, body.shared, seen));
    }

    void addBlockList(ArchiveRecord record) {
        Bytes in = new Bytes(record.decode(seen));
        long count = in.varint(Math.min(4096, blocks.size() - blocksListed), "a block list's count");
        must(
                record.sequence == (count == 0 ? 0 : blocks.get(blocksListed).sequence),
                "a block list's sequence must be its first block's");
        seen.add(count == 0 ? "empty block list" : blocksListed == 0 ? "first block list" : "later block list");
        long previousEnd = 0;
        for (long i = 0; i < count; i++) {
            ArchiveRecord block = blocks.get(blocksListed++);
            must(
                    in.varint(Bytes.LIMIT, "a gap") == block.position - previousEnd
                            && in.varint(Bytes.LIMIT, "a length") == block.storedLength
                            && in.varint(Bytes.LIMIT, "a length") == block.decodedLength
                            && in.u32() == block.headerChecksum
                            && HexFormat.of()
                                    .formatHex(in.take(record.sealed == null ? 0 : 16))
                                    .equals(block.run()),
                    "a block list must agree with the blocks");
            previousEnd = block.end();
        }
        must(in.usedUp(), "nothing may follow a block list");
    }

    void finish() {
        must(entries.equals(body.entries), "the index must agree with the body");
        must(blocksListed == blocks.size(), "the index must list all blocks");
    }
}
