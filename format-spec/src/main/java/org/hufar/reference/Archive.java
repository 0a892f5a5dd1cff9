package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** README.md sections 2, 3 and 9, and snapshots.md, "Segments": a whole archive that has passed every check. */
final class Archive {
    private static final byte[] MAGIC = HexFormat.of().parseHex("8948554641520d0a");

    /** The entries of the last snapshot. */
    final List<Description> entries;

    final List<Segment> segments = new ArrayList<>();

    /** The parts of the format that the archive uses, by which tests know what their samples cover. */
    final Set<String> seen = new TreeSet<>();

    final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    final List<ArchiveRecord> blocks = new ArrayList<>();

    /** The archive with its file header as in version 1. */
    final byte[] plain;

    /** Whether the file header says that there is just one segment, a sequential one. */
    final boolean sequential;

    @Nullable
    Keys keys;

    private final String password;
    private final long version;
    private final long blockSize;
    private final byte[] content;

    Archive(byte[] bytes) {
        this(bytes, "");
    }

    Archive(byte[] bytes, String password) {
        this.password = password;
        Bytes in = new Bytes(bytes);
        byte[] headerBytes = in.take(16);
        Bytes header = new Bytes(headerBytes);
        must(Arrays.equals(header.take(8), MAGIC), "an archive must start with the magic");
        must(in.u32() == Bytes.checksum(headerBytes), "the file header's checksum must be right");
        version = header.u32();
        must(version == 1 || version == 2, "unknown version " + version);
        long size = header.u32();
        sequential = version == 2 && size >= 1L << 31;
        blockSize = size - (sequential ? 1L << 31 : 0);
        must(blockSize >= 1 && blockSize <= 1 << 26, "the block size must be 1 to 2^26");
        plain = bytes.clone();
        plain[8] = 1;
        plain[15] &= 0x7F;
        long link = Bytes.checksum(Arrays.copyOf(plain, 16));
        for (int i = 0; i < 4; i++) {
            plain[16 + i] = (byte) (link >> (8 * i));
        }
        for (List<Long> range : version == 1 ? List.of(List.of(20L, (long) bytes.length)) : ranges()) {
            List<ArchiveRecord> records = records(range.get(0), range.get(1), link);
            segments.add(new Segment(this, records, version == 2));
            link = records.get(records.size() - 1).headerChecksum;
        }
        must(
                !sequential || (segments.size() == 1 && seen.contains("sequential")),
                "the file header must fit the segments");
        entries = segments.get(segments.size() - 1).tree;
        content = stream.toByteArray();
    }

    byte[] content(Description entry) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        entry.extents().forEach(extent -> file.write(content, (int) extent.offset(), (int) extent.length()));
        return file.toByteArray();
    }

    /** Finds where the segments start and end, from the last backward. A tail is refused. */
    private List<List<Long>> ranges() {
        List<List<Long>> ranges = new ArrayList<>();
        must(plain.length >= 20 + 81, "an archive must end with a footer");
        if ((plain[20 + 12] & 0xFF) == SealedPayload.METHOD) {
            Bytes first = new Bytes(plain);
            first.take(20);
            must(
                    new ArchiveRecord(first, null, blockSize, this::unlock).hasClearSection(),
                    "an encrypted archive must start with a heading");
            seen.add("encrypted");
        }
        ArchiveRecord footer = recordAt(plain.length - 81);
        must(footer.type.equals("FOOT"), "an archive must end with a footer");
        long end = plain.length;
        ArchiveRecord last = recordAt(new Bytes(footer.decode(seen)).u64());
        while (last.type.equals("CMIT")) {
            Heading heading = Heading.read(new Bytes(last.decode(seen)), last);
            ranges.add(0, List.of(heading.start(), end));
            if (heading.previous() == null) {
                return ranges;
            }
            seen.add(heading.remains() > 0 ? "remains" : "no remains");
            end = heading.start() - heading.remains();
            last = recordAt(heading.previous().position());
        }
        ranges.add(0, List.of(20L, end));
        return ranges;
    }

    private Keys unlock(byte[] payload) {
        keys = new Keys(SealedPayload.slots(payload), password);
        return keys;
    }

    private ArchiveRecord recordAt(long position) {
        Bytes in = new Bytes(plain);
        in.take(position);
        return new ArchiveRecord(in, null, blockSize, payload -> keys);
    }

    /** Returns the records of a segment. */
    private List<ArchiveRecord> records(long start, long end, long firstLink) {
        Bytes in = new Bytes(Arrays.copyOf(plain, (int) end));
        in.take(start);
        List<ArchiveRecord> records = new ArrayList<>();
        long link = firstLink;
        ArchiveRecord record;
        do {
            record = new ArchiveRecord(in, link, blockSize, payload -> keys);
            records.add(record);
            if (!record.skippable()) {
                must(Segment.STAGES.containsKey(record.type), "unknown required type " + record.type);
                link = record.headerChecksum;
            }
        } while (!record.type.equals("FOOT") && !(record.type.equals("CMIT") && in.usedUp() && end < plain.length));
        must(in.usedUp(), "nothing may follow the footer");
        return records;
    }
}
