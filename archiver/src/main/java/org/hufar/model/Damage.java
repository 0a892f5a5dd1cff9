package org.hufar.model;

import java.util.List;

/**
 * A fault in an archive.
 *
 * @param kind what sort of fault it is
 * @param offset the first byte concerned, or -1 where the format cannot tell
 * @param length how many bytes are concerned; 0 when they are missing or the format cannot tell
 * @param description what lies there and what is wrong with it, in one line
 * @param files the entries that cannot be restored because of it
 */
public record Damage(Kind kind, long offset, long length, String description, List<Name> files) {
    /** The sorts of fault. */
    public enum Kind {
        /** Bytes are changed, missing, repeated or out of place. */
        CORRUPT,
        /** The archive ends too early. */
        TRUNCATED,
        /** Something follows the archive's end. */
        TRAILING_GARBAGE,
        /** The archive needs a newer hufar, or a feature that hufar lacks, such as decryption. */
        UNSUPPORTED,
        /** An entry would reach outside the directory that it is extracted to. */
        UNSAFE,
        /** The file is no archive of any format that hufar reads. */
        NOT_AN_ARCHIVE
    }

    /** Copies the list. */
    public Damage {
        files = List.copyOf(files);
    }
}
