package org.hufar.format;

import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Name;

/** Record types: four ASCII letters. A reader may skip an unknown type only if its first letter is in lower case. */
public final class RecordType {
    /** {@code ENTR}: the entries of the next data block. */
    public static final int ENTRIES = 'E' | 'N' << 8 | 'T' << 16 | 'R' << 24;

    /** {@code DATA}: a block of content. */
    public static final int DATA = 'D' | 'A' << 8 | 'T' << 16 | 'A' << 24;

    /** {@code INDX}: a piece of the index's entries. */
    public static final int INDEX = 'I' | 'N' << 8 | 'D' << 16 | 'X' << 24;

    /** {@code BLKS}: a piece of the index's list of blocks. */
    public static final int BLOCKS = 'B' | 'L' << 8 | 'K' << 16 | 'S' << 24;

    /** {@code FOOT}: the last record. */
    public static final int FOOTER = 'F' | 'O' << 8 | 'O' << 16 | 'T' << 24;

    /** {@code SNAP}: the first record of a snapshot's segment. */
    public static final int HEADING = 'S' | 'N' << 8 | 'A' << 16 | 'P' << 24;

    /** {@code HASH}: the hashes of chunks of content. */
    public static final int HASHES = 'H' | 'A' << 8 | 'S' << 16 | 'H' << 24;

    /** {@code CMIT}: the record that completes a snapshot. */
    public static final int COMMIT = 'C' | 'M' << 8 | 'I' << 16 | 'T' << 24;

    /** {@code rcvr}: recovery data. */
    public static final int RECOVERY = 'r' | 'c' << 8 | 'v' << 16 | 'r' << 24;

    private static final int LOWER_CASE = 0x20;

    private RecordType() {}

    /** Returns whether a reader may pass over records of this type. */
    public static boolean isSkippable(int type) {
        return (type & LOWER_CASE) != 0;
    }

    public static boolean isMetadata(int type) {
        return type == ENTRIES || type == INDEX || type == BLOCKS || type == FOOTER || isOfSnapshots(type);
    }

    /** Returns whether a type is one that a plain archive lacks. */
    public static boolean isOfSnapshots(int type) {
        return type == HEADING || type == HASHES || type == COMMIT;
    }

    /** Returns whether records of a type are sealed in an encrypted archive. */
    public static boolean isSealable(int type) {
        return type != FOOTER && !isSkippable(type);
    }

    /** Refuses a type that is neither known nor skippable. */
    public static void requireReadable(int type) throws ArchiveException {
        if (type != DATA && !isMetadata(type) && !isSkippable(type)) {
            throw new ArchiveException(
                    Damage.Kind.UNSUPPORTED, "record type \"" + name(type) + "\" needs a newer hufar");
        }
    }

    static String describe(int type) {
        return switch (type) {
            case ENTRIES -> "a record of entries";
            case DATA -> "a data block";
            case INDEX, BLOCKS -> "a piece of the index";
            case HEADING -> "a snapshot's heading";
            case HASHES -> "a list of chunk hashes";
            case COMMIT -> "a snapshot's commit";
            case FOOTER -> "the footer";
            case RECOVERY -> "a recovery record";
            default -> "a \"" + name(type) + "\" record";
        };
    }

    private static Name name(int type) {
        ByteWriter letters = new ByteWriter();
        letters.int32(type);
        return Name.of(letters.toArray());
    }
}
