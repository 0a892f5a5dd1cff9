package org.hufar.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hufar.reference.InvalidArchiveException.must;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** README.md section 4: a record whose header and stored checksum have been checked. */
final class ArchiveRecord {
    static final int HEADER_LENGTH = 57;

    private static final byte[] SYNC_MARK = HexFormat.of().parseHex("d76875669c726563");

    final String type;
    final int method;
    final long storedLength;
    final long decodedLength;
    final long position;
    final long sequence;
    final long link;
    final long mask;
    final long headerChecksum;

    /** What it holds, if it is sealed. The method, the sequence and the decoded length are then the label's. */
    final @Nullable SealedPayload sealed;

    private final long decodedChecksum;
    private final byte[] stored;

    /** Reads the next record, which must link to {@code expectedLink} if that is given. */
    ArchiveRecord(Bytes archive, @Nullable Long expectedLink, long blockSize, Function<byte[], @Nullable Keys> keys) {
        int start = archive.position();
        byte[] header = archive.take(HEADER_LENGTH - 4);
        headerChecksum = archive.u32();
        must(headerChecksum == Bytes.checksum(header), "a record's header checksum must be right");

        Bytes in = new Bytes(header);
        must(Arrays.equals(in.take(8), SYNC_MARK), "a record must start with the sync mark");
        type = new String(in.take(4), ISO_8859_1);
        int statedMethod = in.u8();
        storedLength = in.u32();
        long statedLength = in.u32();
        position = in.u64();
        long statedSequence = in.u64();
        link = in.u32();
        mask = in.u32();
        long storedChecksum = in.u32();
        long statedChecksum = in.u32();
        must(type.matches("[A-Za-z]{4}"), "a type must be four letters");
        must(storedLength <= statedLength, "the stored length must not exceed the decoded length");
        boolean sealable = !skippable() && !type.equals("FOOT");
        boolean isSealed = sealable && statedMethod == SealedPayload.METHOD;
        must(isSealed || fits(statedLength, blockSize), "the decoded length must be within its type's limits");
        must(position == start, "a record must be at its position");
        must(expectedLink == null || link == expectedLink, "a record must link to the one before");
        stored = archive.take(storedLength);
        must(storedChecksum == Bytes.checksum(stored), "the stored checksum must be right");
        must(!holdsSyncMark(stored), "a payload must not contain the sync mark");
        Keys key = keys.apply(isSealed ? masked(stored, mask) : new byte[0]);
        must(!sealable || isSealed == (key != null), "either all records that can be sealed must be, or none");
        sealed = isSealed && key != null ? new SealedPayload(header, masked(stored, mask), key) : null;
        method = sealed == null ? statedMethod : sealed.method;
        sequence = sealed == null ? statedSequence : sealed.sequence;
        decodedLength = sealed == null ? statedLength : sealed.decodedLength;
        decodedChecksum = sealed == null ? statedChecksum : sealed.decodedChecksum;
        if (sealed != null) {
            long limit = type.equals("DATA") ? blockSize : 1 << 22;
            must(
                    statedLength == storedLength
                            && statedChecksum == 0
                            && statedSequence == (hasClearSection() ? sequence : 0),
                    "a sealed record's header must show nothing");
            must(
                    fits(decodedLength, blockSize)
                            && sealed.encoded.length <= decodedLength
                            && storedLength <= limit + limit / 1024 + 16_384,
                    "a sealed record must keep its type's limits");
        }
    }

    boolean hasClearSection() {
        return type.equals("SNAP") || type.equals("CMIT");
    }

    /** Returns its run, or nothing if it is not sealed. */
    String run() {
        return sealed == null ? "" : sealed.run;
    }

    private boolean fits(long decodedLength, long blockSize) {
        return switch (type) {
            case "DATA" -> decodedLength >= 1 && decodedLength <= blockSize;
            case "ENTR", "INDX", "BLKS", "SNAP", "HASH", "CMIT" -> decodedLength <= 1 << 22;
            case "FOOT" -> decodedLength == 24;
            default -> decodedLength <= 1 << 26;
        };
    }

    /** Section 9. */
    boolean skippable() {
        return (type.charAt(0) & 0x20) != 0;
    }

    long end() {
        return position + HEADER_LENGTH + storedLength;
    }

    byte[] decode(Set<String> seen) {
        seen.add("method " + method);
        seen.add(mask == 0 ? "no mask" : "mask");
        byte[] payload = sealed != null ? sealed.encoded : masked(stored, mask);
        byte[] decoded = switch (method) {
            case 0 -> payload;
            case 1 -> Chunks.decode(payload, (int) decodedLength, false, seen);
            case 2 -> Chunks.decode(payload, (int) decodedLength, true, seen);
            case 3 -> AdaptiveTree.decode(payload, (int) decodedLength);
            case 5 -> ContextChunks.decode(payload, (int) decodedLength, seen);
            default -> throw new InvalidArchiveException("unknown method " + method);
        };
        must(decoded.length == decodedLength, "with store the two lengths must be equal");
        must(decodedChecksum == Bytes.checksum(decoded), "the decoded checksum must be right");
        return decoded;
    }

    /** Whether no smaller mask would have hidden the sync marks, as recovery.md asks. */
    boolean hasSmallestMask() {
        byte[] payload = masked(stored, mask);
        long smallest = 0;
        while (holdsSyncMark(masked(payload, smallest))) {
            smallest++;
        }
        return mask == smallest;
    }

    private static byte[] masked(byte[] payload, long mask) {
        byte[] result = new byte[payload.length];
        for (int i = 0; i < payload.length; i++) {
            result[i] = (byte) (payload[i] ^ (mask >> (8 * (i % 4))));
        }
        return result;
    }

    private static boolean holdsSyncMark(byte[] payload) {
        return new String(payload, ISO_8859_1).contains(new String(SYNC_MARK, ISO_8859_1));
    }
}
