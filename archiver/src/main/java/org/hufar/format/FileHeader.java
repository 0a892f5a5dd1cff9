package org.hufar.format;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/**
 * The first bytes of an archive. Their layout is the same in every version.
 *
 * @param blockSize the most that a data block decodes to
 * @param version {@link #PLAIN} or {@link #SHARED}
 * @param sequential whether a version 2 archive has just one segment, and can be read from front to back like a plain one
 */
public record FileHeader(int blockSize, int version, boolean sequential) {
    /** The version of an archive with one snapshot in which no content is shared. */
    public static final int PLAIN = 1;

    /** The version of an archive that may share content and have many snapshots. It is the newest that this code reads. */
    public static final int SHARED = 2;

    /** The header's length. */
    public static final int SIZE = 20;

    /** Added to the block size. */
    private static final int SEQUENTIAL = 1 << 31;

    private static final byte[] MAGIC = {(byte) 0x89, 'H', 'U', 'F', 'A', 'R', '\r', '\n'};

    /** Makes the header of a plain archive. */
    public FileHeader(int blockSize) {
        this(blockSize, PLAIN, false);
    }

    /** Returns the header that the archive must have before a snapshot is added. */
    public FileHeader forUpdates() {
        return new FileHeader(blockSize, SHARED, false);
    }

    /** Returns whether the archive may share content and have many snapshots. */
    public boolean isShared() {
        return version == SHARED;
    }

    /** Returns the header as links and parity take it. An update can thus raise the version without breaking either. */
    public FileHeader asPlain() {
        return new FileHeader(blockSize);
    }

    /** Returns whether the bytes start with the magic number, or are a beginning of it. */
    public static boolean hasMagic(byte[] head) {
        int length = Math.min(head.length, MAGIC.length);
        return length > 0 && Arrays.equals(head, 0, length, MAGIC, 0, length);
    }

    /** Returns whether an archive that starts so may need a reader that seeks, by its header or by its first record. */
    public static boolean startsShared(byte[] head) throws ArchiveException {
        RecordHeader first = firstRecord(head);
        if (head.length >= SIZE && Words.getInt(head, MAGIC.length) == SHARED) {
            FileHeader header = parse(head);
            return header == null || !header.sequential || first == null;
        }
        return first != null && first.type() == RecordType.HEADING;
    }

    /** Returns the header of the record that follows the file header in {@code head}, or null if there is no intact one. */
    public static @Nullable RecordHeader firstRecord(byte[] head) throws ArchiveException {
        return head.length < SIZE + RecordHeader.SIZE ? null : RecordHeader.parse(head, SIZE);
    }

    /**
     * Returns the header that {@code head} starts with, or null if there is no intact one.
     *
     * @throws ArchiveException if it is intact, but not one that this version can read
     */
    public static @Nullable FileHeader parse(byte[] head) throws ArchiveException {
        if (head.length < SIZE || !hasMagic(head)) {
            return null;
        }
        ByteReader in = new ByteReader(head, MAGIC.length, SIZE);
        int version = in.int32();
        int blockSize = in.int32();
        if (in.int32() != Checksum.of(head, 0, SIZE - Integer.BYTES)) {
            return null;
        }
        if (version != PLAIN && version != SHARED) {
            throw new ArchiveException(
                    Damage.Kind.UNSUPPORTED,
                    "format version " + Integer.toUnsignedString(version)
                            + " needs a newer hufar; this one reads up to version " + SHARED);
        }
        boolean sequential = version == SHARED && (blockSize & SEQUENTIAL) != 0;
        blockSize -= sequential ? SEQUENTIAL : 0;
        if (blockSize < 1 || blockSize > Limits.BLOCK) {
            throw new ArchiveException("the block size " + Integer.toUnsignedString(blockSize)
                    + " is outside the limit of 1 to " + Limits.BLOCK);
        }
        return new FileHeader(blockSize, version, sequential);
    }

    /** Returns the header's bytes. */
    public byte[] encode() {
        ByteWriter out = new ByteWriter();
        out.write(MAGIC, 0, MAGIC.length);
        out.int32(version);
        out.int32(blockSize + (sequential ? SEQUENTIAL : 0));
        out.int32(Checksum.of(out.array(), 0, out.size()));
        return out.toArray();
    }

    /** Returns the checksum that the first record's link points to. */
    public int checksum() {
        return Words.getInt(asPlain().encode(), SIZE - Integer.BYTES);
    }
}
