package org.hufar.reference;

import static java.util.Objects.requireNonNull;
import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** README.md sections 2, 3, 8 and 9: a whole archive that has passed every check. */
final class Archive {
    private static final byte[] MAGIC = HexFormat.of().parseHex("8948554641520d0a");

    /** The required types, and the stage of the layout that each belongs to. */
    private static final Map<String, Integer> STAGES = Map.of("ENTR", 0, "DATA", 0, "INDX", 1, "BLKS", 2, "FOOT", 3);

    final List<Description> entries;

    /** The parts of the format that the archive uses, by which tests know what their samples cover. */
    final Set<String> seen = new TreeSet<>();

    private final byte[] content;

    Archive(byte[] bytes) {
        List<ArchiveRecord> records = records(new Bytes(bytes));
        Body body = new Body(seen);
        Index index = new Index(body, seen);
        long indexPosition = 0;
        int stage = 0;
        for (ArchiveRecord record : records) {
            seen.add("record " + record.type);
            if (record.skippable()) {
                continue;
            }
            int next = requireNonNull(STAGES.get(record.type));
            must(next >= stage, "the body, INDX and BLKS must come in that order");
            must(!record.type.equals("FOOT") || stage == 2, "the index must have a BLKS record");
            if (stage == 0 && next > 0) {
                body.finish();
                indexPosition = record.position;
            }
            stage = next;
            switch (record.type) {
                case "ENTR" -> body.addPiece(record);
                case "DATA" -> body.addBlock(record);
                case "INDX" -> index.addPiece(record);
                case "BLKS" -> index.addBlockList(record);
                default -> index.finish();
            }
        }
        entries = body.entries;
        content = body.content.toByteArray();
        List<Long> totals = List.of(indexPosition, (long) entries.size(), (long) content.length);
        checkFooter(records.get(records.size() - 1), totals);
        Recovery.check(bytes, records, totals, seen);
    }

    byte[] content(Description entry) {
        return Arrays.copyOfRange(content, (int) entry.offset(), (int) entry.end());
    }

    /** Section 3, the file header, and then the records up to the footer. */
    private static List<ArchiveRecord> records(Bytes in) {
        byte[] headerBytes = in.take(16);
        Bytes header = new Bytes(headerBytes);
        must(Arrays.equals(header.take(8), MAGIC), "an archive must start with the magic");
        long link = in.u32();
        must(link == Bytes.checksum(headerBytes), "the file header's checksum must be right");
        long version = header.u32();
        must(version == 1, "unknown version " + version);
        long blockSize = header.u32();
        must(blockSize >= 1 && blockSize <= 1 << 26, "the block size must be 1 to 2^26");

        List<ArchiveRecord> records = new ArrayList<>();
        ArchiveRecord record;
        do {
            record = new ArchiveRecord(in, link, blockSize);
            records.add(record);
            if (!record.skippable()) {
                must(STAGES.containsKey(record.type), "unknown required type " + record.type);
                link = record.headerChecksum;
            }
        } while (!record.type.equals("FOOT"));
        must(in.usedUp(), "nothing may follow the footer");
        return records;
    }

    /** Section 8. */
    private void checkFooter(ArchiveRecord footer, List<Long> totals) {
        must(footer.method == 0, "the footer's method must be store");
        Bytes in = new Bytes(footer.decode(seen));
        must(List.of(in.u64(), in.u64(), in.u64()).equals(totals), "the footer must agree with the archive");
    }
}
