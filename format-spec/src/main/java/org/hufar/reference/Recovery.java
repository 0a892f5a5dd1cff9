package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** recovery.md, "The records": computes every recovery record again and compares. It does not repair. */
final class Recovery {
    private static final int SCHEME = 1;

    private Recovery() {}

    /** Checks a segment that starts at {@code origin}. The totals are the three numbers of the footer. */
    static void check(byte[] archive, long origin, List<ArchiveRecord> records, List<Long> totals, Set<String> seen) {
        long start = origin;
        int at = 0;
        while (at < records.size()) {
            if (isRecovery(records.get(at), seen)) {
                // The first stretch may take in all earlier segments, if none of them has parity.
                Bytes described = new Bytes(records.get(at).decode(seen));
                described.u8();
                if (start == origin && origin > 0 && !seen.contains("first stretch") && varint(described) == 0) {
                    seen.add("stretch over earlier segments");
                    start = 0;
                }
                seen.add(start <= origin ? "first stretch" : "later stretch");
                at += checkStretch(archive, start, records.subList(at, records.size()), totals, seen);
                start = records.get(at - 1).end();
            } else {
                at++;
            }
        }
        if (start > origin) {
            ArchiveRecord footer = records.get(records.size() - 1);
            must(footer.position == start, "the footer must follow the last recovery record");
            must(footer.sequence == 0 && footer.hasSmallestMask(), "the footer must be the one that a repair writes");
        }
    }

    private static boolean isRecovery(ArchiveRecord record, Set<String> seen) {
        return record.type.equals("rcvr")
                && record.method == 0
                && record.storedLength > 0
                && record.decode(seen)[0] == SCHEME;
    }

    /** Checks the recovery records at the front of the list, and returns how many they are. */
    private static int checkStretch(
            byte[] archive, long start, List<ArchiveRecord> records, List<Long> totals, Set<String> seen) {
        byte[] firstPayload = records.get(0).decode(seen);
        long end = records.get(0).position;
        Bytes in = new Bytes(firstPayload);
        in.u8(); // the scheme
        must(
                varint(in) == start && varint(in) == end - start && end > start,
                "a stretch must fill the space before its records");
        Stretch stretch = new Stretch(Arrays.copyOfRange(archive, (int) start, (int) end), in);
        must(in.u32() == stretch.digest(), "the digest must be right");
        int count = stretch.recordCount();
        must(count < records.size(), "a stretch must have all its recovery records");
        boolean last = records.get(count).type.equals("FOOT");
        must(in.u8() == (last ? 1 : 0), "the last stretch, and no other, must be marked");
        must(
                !last || List.of(varint(in), varint(in), varint(in)).equals(totals),
                "the last stretch must repeat the footer");
        byte[] description = Arrays.copyOf(firstPayload, in.position());

        for (int n = 0; n < count; n++) {
            ArchiveRecord record = records.get(n);
            must(isRecovery(record, seen) && record.sequence == n, "a stretch must have all its recovery records");
            must(record.hasSmallestMask(), "a recovery record must have the smallest mask");
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            expected.writeBytes(description);
            expected.writeBytes(stretch.share(n));
            expected.writeBytes(stretch.parity(n));
            must(
                    Arrays.equals(record.decode(seen), expected.toByteArray()),
                    "a recovery record must match its stretch");
        }
        return count;
    }

    private static long varint(Bytes in) {
        int start = in.position();
        long value = in.varint(Bytes.LIMIT - 1, "a number in a recovery record");
        int length = in.position() - start;
        must(
                length == 1 || value >> (7 * (length - 1)) != 0,
                "a recovery record's varints must be in their shortest form");
        return value;
    }
}
