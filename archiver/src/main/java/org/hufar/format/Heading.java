package org.hufar.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.WalkRules;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Method;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a snapshot before its content is read. It starts the snapshot's segment, and the commit repeats it.
 *
 * @param number the snapshot's number
 * @param highest the highest number that the archive has ever given out
 * @param time when it was begun; null if a clock would have made the same tree give other bytes
 * @param compression the method, the level and the share of recovery records, for the next update
 * @param rules how the disk was read
 * @param start where the segment starts
 * @param contentStart where its blocks start in the content stream
 * @param previous the snapshot before it, if there is one
 * @param layers the segments that its entries are laid over, lowest first
 * @param sequential whether its body keeps the rules of a plain one, so that it can be read from front to back
 */
public record Heading(
        long number,
        long highest,
        @Nullable Instant time,
        Compression compression,
        WalkRules rules,
        long start,
        long contentStart,
        @Nullable Previous previous,
        List<SegmentLink> layers,
        boolean sequential) {
    /** The methods in the order of their numbers here. */
    private static final List<Method> METHODS = List.of(Method.STORE, Method.HUFFMAN, Method.LZ, Method.ADAPTIVE);

    /** Added to the method's number. */
    private static final int SEQUENTIAL = 4;

    private static final int PARTS_OF_A_PERCENT = 100;
    /** Stands in place of a share of recovery records. */
    private static final int DEFAULT_RECOVERY = 1;

    private static final long LATEST_MILLIS = 1L << 48;

    /**
     * The snapshot before another.
     *
     * @param link its segment
     * @param end where that ends. What lies between here and the next segment was left by an unfinished update
     * @param time its time, for one that states none
     */
    public record Previous(
            SegmentLink link, long end, @Nullable Instant time) {}

    /** Returns the heading of a new archive's snapshot. */
    public static Heading first(Compression compression, boolean sequential, @Nullable Instant time) {
        return new Heading(1, 1, time, compression, WalkRules.PLAIN, FileHeader.SIZE, 0, null, List.of(), sequential);
    }

    /** Returns where the segment before it ends, or its own start if it is the first. */
    public long previousEnd() {
        return previous == null ? start : previous.end;
    }

    /** Returns a snapshot's time as its own heading or that of the next states it, or null. */
    public static @Nullable Instant timeOf(@Nullable Heading own, @Nullable Heading next) {
        return own != null && own.time != null
                ? own.time
                : next != null && next.previous != null ? next.previous.time : null;
    }

    /** Returns a copy with these rules. */
    public Heading withRules(WalkRules rules) {
        return new Heading(
                number, highest, time, compression, rules, start, contentStart, previous, layers, sequential);
    }

    /** Reads the decoded payload of a heading's own record. Safe on any input. */
    public static Heading decode(ByteReader in, RecordHeader header) throws ArchiveException {
        Heading heading = read(in, header);
        in.expectEnd();
        if (heading.start != header.position()) {
            throw new ArchiveException("a snapshot does not start where it says");
        }
        return heading;
    }

    static Heading read(ByteReader in, RecordHeader header) throws ArchiveException {
        long number = in.varint(Limits.NUMBER, "a snapshot's number");
        long highest = number + in.varint(Limits.NUMBER - number, "the highest snapshot number");
        Instant time = readTime(in);
        int method = in.count(2 * SEQUENTIAL - 1, "a snapshot's method");
        boolean sequential = method >= SEQUENTIAL;
        Compression compression = readCompression(METHODS.get(method % SEQUENTIAL), in);
        WalkRules rules = WalkRulesField.decode(in.section("the rules of the walk"));
        long start = in.varint(header.position(), "a snapshot's start");
        long contentStart = in.varint(Limits.NUMBER, "a content offset");
        if (number == 0 || start < FileHeader.SIZE || (start == FileHeader.SIZE ? contentStart != 0 : sequential)) {
            throw new ArchiveException("a snapshot has an impossible heading");
        }
        if (start == FileHeader.SIZE) {
            return new Heading(number, highest, time, compression, rules, start, 0, null, List.of(), sequential);
        }
        SegmentLink link = SegmentLink.read(in, start, header.isSealed());
        Previous previous = new Previous(
                link, start - in.varint(start - link.position() - 1, "the gap before a snapshot"), readTime(in));
        List<SegmentLink> layers = new ArrayList<>();
        for (int rest = in.count(Limits.LAYERS, "the number of a snapshot's layers"); rest > 0; rest--) {
            layers.add(SegmentLink.read(in, link.position() + 1, header.isSealed()));
        }
        return new Heading(number, highest, time, compression, rules, start, contentStart, previous, layers, false);
    }

    private static Compression readCompression(Method method, ByteReader in) throws ArchiveException {
        try {
            Compression compression = Compression.DEFAULT.withMethod(method).withLevel(in.u8());
            int recovery = in.count(100 * PARTS_OF_A_PERCENT, "a snapshot's share of recovery records");
            return recovery == DEFAULT_RECOVERY
                    ? compression
                    : compression.withRecoveryPercent((double) recovery / PARTS_OF_A_PERCENT);
        } catch (IllegalArgumentException outOfRange) {
            throw new ArchiveException("a snapshot has impossible settings: " + outOfRange.getMessage());
        }
    }

    private static @Nullable Instant readTime(ByteReader in) throws ArchiveException {
        long millis = in.varint(LATEST_MILLIS, "a snapshot's time");
        return millis == 0 ? null : Instant.ofEpochMilli(millis - 1);
    }

    private static void writeTime(@Nullable Instant time, ByteWriter out) {
        boolean fits = time != null && time.getEpochSecond() >= 0 && time.getEpochSecond() < LATEST_MILLIS / 1000;
        out.varint(time != null && fits ? time.toEpochMilli() + 1 : 0);
    }

    /** Returns the heading's bytes. */
    public ByteWriter encode() {
        ByteWriter out = new ByteWriter();
        out.varint(number);
        out.varint(highest - number);
        writeTime(time, out);
        out.varint(METHODS.indexOf(compression.method()) + (sequential ? SEQUENTIAL : 0));
        out.u8(compression.level());
        out.varint(
                compression.hasDefaultRecovery()
                        ? DEFAULT_RECOVERY
                        : Math.round(compression.recoveryPercent() * PARTS_OF_A_PERCENT));
        out.section(WalkRulesField.encode(rules));
        out.varint(start);
        out.varint(contentStart);
        if (previous != null) {
            previous.link.write(out);
            out.varint(start - previous.end);
            writeTime(previous.time, out);
            out.varint(layers.size());
            for (SegmentLink layer : layers) {
                layer.write(out);
            }
        }
        return out;
    }
}
