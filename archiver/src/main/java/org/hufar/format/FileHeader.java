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
 */
public record FileHeader(int blockSize) {
    /** The version that this code writes, and the newest that it reads. */
    public static final int VERSION = 1;

    /** The header's length. */
    public static final int SIZE = 20;

    private static final byte[] MAGIC = {(byte) 0x89, 'H', 'U', 'F', 'A', 'R', '\r', '\n'};

    /** Returns whether the bytes start with the magic number, or are a beginning of it. */
    public static boolean hasMagic(byte[] head) {
        int length = Math.min(head.length, MAGIC.length);
        return length > 0 && Arrays.equals(head, 0, length, MAGIC, 0, length);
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
        if (version != VERSION) {
            throw new ArchiveException(
                    Damage.Kind.UNSUPPORTED,
                    "format version " + Integer.toUnsignedString(version)
                            + " needs a newer hufar; this one reads version " + VERSION);
        }
        if (blockSize < 1 || blockSize > Limits.BLOCK) {
            throw new ArchiveException("the block size " + Integer.toUnsignedString(blockSize)
                    + " is outside the limit of 1 to " + Limits.BLOCK);
        }
        return new FileHeader(blockSize);
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter();
        out.write(MAGIC, 0, MAGIC.length);
        out.int32(VERSION);
        out.int32(blockSize);
        out.int32(Checksum.of(out.array(), 0, out.size()));
        return out.toArray();
    }

    /** Returns the checksum that the first record's link points to. */
    public int checksum() {
        return Words.getInt(encode(), SIZE - Integer.BYTES);
    }
}
