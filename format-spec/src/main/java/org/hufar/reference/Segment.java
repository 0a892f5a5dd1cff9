package org.hufar.reference;

import static java.util.Objects.requireNonNull;
import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** README.md sections 2 and 8, and snapshots.md: the records of one snapshot. */
final class Segment {
    /** The required types, and the stage of the layout that each belongs to. */
    static final Map<String, Integer> STAGES =
            Map.of("SNAP", 0, "ENTR", 1, "DATA", 1, "HASH", 2, "INDX", 3, "BLKS", 4, "CMIT", 5, "FOOT", 6);

    final long number;

    /** The snapshot's entries. */
    final List<Description> tree;

    private final Archive archive;
    private final @Nullable Heading heading;
    private final Heading.Name name;
    private final List<Segment> layers = new ArrayList<>();
    private final List<Description> own;
    private final int blocksAtEnd;

    /** Reads the segment that follows those which the archive has so far. */
    Segment(Archive archive, List<ArchiveRecord> all, boolean mayShare) {
        this.archive = archive;
        all.forEach(record -> archive.seen.add("record " + record.type));
        List<ArchiveRecord> records =
                all.stream().filter(record -> !record.skippable()).toList();
        ArchiveRecord first = records.get(0);
        heading = mayShare && first.type.equals("SNAP") ? readHeading(first) : null;
        must(heading != null || archive.segments.isEmpty(), "only the first segment may be plain");
        number = heading == null ? 1 : heading.number();
        Body body = new Body(archive, heading != null && !heading.sequential());
        long[] starts = read(records, body);
        own = body.entries;
        blocksAtEnd = archive.blocks.size();
        tree = merge();
        ArchiveRecord last = records.get(records.size() - 1);
        ArchiveRecord named = heading != null && last.type.equals("FOOT") ? records.get(records.size() - 2) : last;
        name = new Heading.Name(named.position, named.headerChecksum, first.headerChecksum, first.run());
        if (archive.keys != null) {
            checkSeals(records, archive.keys);
        }
        List<Long> totals = archive.keys != null
                ? List.of(named.position, 0L, 0L)
                : List.of(
                        heading == null ? starts[1] : named.position, (long) own.size(), (long) archive.stream.size());
        if (heading != null) {
            checkCommit(named, starts);
        }
        if (last.type.equals("FOOT")) {
            must(last.method == 0, "the footer's method must be store");
            Bytes in = new Bytes(last.decode(archive.seen));
            must(List.of(in.u64(), in.u64(), in.u64()).equals(totals), "the footer must agree with the archive");
            Recovery.check(archive.plain, archive.segments.isEmpty() ? 0 : first.position, all, totals, archive.seen);
        }
    }

    private Heading readHeading(ArchiveRecord record) {
        Bytes in = new Bytes(record.decode(archive.seen));
        Heading read = Heading.read(in, record);
        archive.seen.add(read.sequential() ? "sequential" : "not sequential");
        must(
                in.usedUp() && read.start() == record.position && read.number() == record.sequence,
                "a heading must fit its record");
        Segment previous = archive.segments.isEmpty() ? null : archive.segments.get(archive.segments.size() - 1);
        must(
                Objects.equals(read.previous(), previous == null ? null : previous.name)
                        && read.number() > (previous == null ? 0 : previous.number)
                        && read.contentStart() == archive.stream.size(),
                "a snapshot must follow from the previous one");
        for (Heading.Name layer : read.layers()) {
            List<Segment> found = archive.segments.stream()
                    .filter(segment -> segment.name.equals(layer) && segment.layers.equals(layers))
                    .toList();
            must(found.size() == 1, "a layer must be an earlier segment that lies on those before it");
            layers.addAll(found);
        }
        archive.seen.add(
                previous == null
                        ? "first heading"
                        : layers.isEmpty() ? "no layers" : layers.contains(previous) ? "layers" : "merged layers");
        return read;
    }

    /** Checks the order of the records and reads them. Returns the positions of the first after the body and of the index. */
    private long[] read(List<ArchiveRecord> records, Body body) {
        Index index = new Index(body, archive, layers.isEmpty() ? 0 : layers.get(layers.size() - 1).blocksAtEnd);
        long[] starts = new long[2];
        int stage = 0;
        for (ArchiveRecord record : records.subList(heading == null ? 0 : 1, records.size())) {
            int next = requireNonNull(STAGES.get(record.type));
            must(
                    next > 0 && (heading != null || (next != 2 && next != 5)),
                    "a plain segment must have no SNAP, HASH or CMIT");
            must(next >= stage, "the body, INDX and BLKS must come in that order");
            boolean endsIndex = next == (heading == null ? 6 : 5);
            must(!endsIndex || stage == 4, "the index must have a BLKS record");
            must(next < 6 || endsIndex || stage == 5, "a commit must stand ahead of the footer");
            if (stage <= 1 && next > 1) {
                body.finish();
                starts[0] = record.position;
            }
            starts[1] = stage <= 2 && next > 2 ? record.position : starts[1];
            stage = next;
            switch (record.type) {
                case "ENTR" -> body.addPiece(record);
                case "DATA" -> body.addBlock(record);
                case "HASH" -> checkHashes(record);
                case "INDX" -> index.addPiece(record);
                case "BLKS" -> index.addBlockList(record);
                default -> index.finish();
            }
        }
        return starts;
    }

    /** encryption.md, "Segments". */
    private void checkSeals(List<ArchiveRecord> records, Keys keys) {
        must(
                archive.segments.stream().noneMatch(other -> other.name.run().equals(name.run())),
                "each segment must have a run of its own");
        Set<Long> numbers = new HashSet<>();
        for (ArchiveRecord record : records) {
            SealedPayload sealed = record.sealed;
            if (sealed == null) {
                continue;
            }
            must(
                    sealed.run.equals(name.run()) && numbers.add(sealed.number),
                    "a segment's records must be of one run, each with its own number");
            Bytes clear = new Bytes(sealed.clear);
            must(
                    !record.hasClearSection()
                            ? clear.usedUp()
                            : heading != null
                                    && clear.varint(Bytes.LIMIT, "a start") == heading.start()
                                    && clear.varint(Bytes.LIMIT, "a length") == heading.remains()
                                    && clear.varint(1, "a flag") == (heading.sequential() ? 1 : 0)
                                    && Arrays.equals(clear.rest(), keys.slots),
                    "a clear section must agree with the heading and the first slots");
        }
    }

    private void checkHashes(ArchiveRecord record) {
        Bytes in = new Bytes(record.decode(archive.seen));
        long count = in.varint(4096, "a hash list's count");
        Bytes hashes = new Bytes(in.take(32 * count));
        byte[] stream = archive.stream.toByteArray();
        long end = 0;
        for (long i = 0; i < count; i++) {
            long offset = end + in.svarint();
            long length = in.varint(1 << 26, "a chunk's length");
            must(
                    length >= 1 && offset >= 0 && offset <= stream.length - length,
                    "a chunk must lie within the content stream");
            end = offset + length;
            byte[] sha256 = Listing.digest(Arrays.copyOfRange(stream, (int) offset, (int) end));
            must(
                    Arrays.equals(hashes.take(32), archive.keys == null ? sha256 : archive.keys.chunkHash(sha256)),
                    "a chunk must have its hash");
        }
        must(in.usedUp(), "nothing may follow a hash list");
    }

    /** "Layers". */
    private List<Description> merge() {
        SortedMap<String, Description> merged = new TreeMap<>();
        List<Segment> stack = new ArrayList<>(layers);
        stack.add(this);
        for (Segment layer : layers.isEmpty() ? List.<Segment>of() : stack) {
            String previous = null;
            for (Description entry : layer.own) {
                String order = entry.name().equals(".") ? "" : entry.name().replace('/', '\0');
                must(previous == null || previous.compareTo(order) < 0, "layered entries must be in walk order");
                merged.put(order, entry);
                previous = order;
            }
        }
        List<Description> entries = new ArrayList<>(layers.isEmpty() ? own : merged.values());
        entries.removeIf(Description::removed);
        Set<String> names = new HashSet<>();
        for (Description entry : entries) {
            must(
                    entry.type() != Description.HARD_LINK || names.contains(entry.target()),
                    "a hard link's target must be an earlier entry");
            names.add(entry.name());
        }
        return entries;
    }

    private void checkCommit(ArchiveRecord commit, long[] starts) {
        Bytes in = new Bytes(commit.decode(archive.seen));
        must(
                Heading.read(in, commit).equals(heading)
                        && in.u32() == name.startChecksum()
                        && commit.sequence == number,
                "a commit must repeat its heading");
        in.varint(1, "the flag for hashes");
        List<Description> counted =
                tree.stream().filter(entry -> !entry.name().equals(".")).toList();
        long bytes = counted.stream()
                .mapToLong(Description::size)
                .reduce(0, (sum, size) -> Math.min(Bytes.LIMIT - 1, sum + size));
        for (long value : new long[] {starts[0], starts[1], own.size(), archive.stream.size(), counted.size(), bytes}) {
            must(in.varint(Bytes.LIMIT - 1, "a number in a commit") == value, "a commit must agree with its snapshot");
        }
        must(in.usedUp(), "nothing may follow a commit");
    }
}
