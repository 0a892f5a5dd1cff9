package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** snapshots.md, "The heading". The values that only advise a writer are checked and kept together. */
record Heading(
        long number,
        List<Object> advice,
        long start,
        long contentStart,
        @Nullable Name previous,
        long remains,
        List<Name> layers,
        boolean sequential) {
    private static final long LATEST = 1L << 48;

    /** A segment's name. */
    record Name(long position, long checksum, long startChecksum, String run) {
        static Name read(Bytes in, long before, ArchiveRecord record) {
            return new Name(
                    in.varint(before - 1, "a segment's position"),
                    in.u32(),
                    in.u32(),
                    HexFormat.of().formatHex(in.take(record.sealed == null ? 0 : 16)));
        }
    }

    /** Reads the heading in a record. */
    static Heading read(Bytes in, ArchiveRecord record) {
        long position = record.position;
        long number = in.varint(Bytes.LIMIT - 1, "a snapshot's number");
        must(number >= 1, "a snapshot's number must be at least 1");
        List<Object> advice = new ArrayList<>(
                List.of(in.varint(Bytes.LIMIT - 1 - number, "the highest number"), in.varint(LATEST, "a time")));
        long method = in.varint(7, "a method");
        advice.add(method);
        int level = in.u8();
        long recovery = in.varint(10_000, "the share of recovery records");
        must(
                level >= 1 && level <= 9 && (recovery <= 1 || recovery >= 100),
                "the level and the recovery must be in range");
        byte[] rules = in.section();
        Piece.checkWalkRules(rules);
        advice.addAll(List.of(level, recovery, Listing.sha256(rules)));
        long start = in.varint(position, "a segment's start");
        long contentStart = in.varint(Bytes.LIMIT - 1, "a content offset");
        if (start == 20) {
            return new Heading(number, advice, start, contentStart, null, 0, List.of(), method >= 4);
        }
        must(method < 4, "only the first segment may be sequential");
        Name previous = Name.read(in, start, record);
        long remains = in.varint(start - previous.position, "the length of the remains");
        advice.add(in.varint(LATEST, "a time"));
        List<Name> layers = new ArrayList<>();
        for (long count = in.varint(255, "the number of layers"); count > 0; count--) {
            layers.add(Name.read(in, start, record));
        }
        return new Heading(number, advice, start, contentStart, previous, remains, layers, false);
    }
}
