package org.hufar.model;

import java.util.List;
import java.util.Map;

/**
 * A fault in an archive.
 *
 * @param kind what sort of fault it is
 * @param offset the first byte concerned, or -1 where the format cannot tell
 * @param length how many bytes are concerned; 0 when they are missing or the format cannot tell
 * @param description what lies there and what is wrong with it, in one line
 * @param files the entries that cannot be restored because of it
 * @param snapshots for each of those, the snapshots in which it is lost; empty unless the archive has several
 */
public record Damage(
        Kind kind, long offset, long length, String description, List<Name> files, Map<Name, List<Long>> snapshots) {
    /** The sorts of fault. */
    public enum Kind {
        /** Bytes are changed, missing, repeated or out of place. */
        CORRUPT,
        /** The archive ends too early. */
        TRUNCATED,
        /** Something follows the archive's end. */
        TRAILING_GARBAGE,
        /** The archive needs a newer hufar, or a feature that hufar lacks. */
        UNSUPPORTED,
        /** An entry would reach outside the directory that it is extracted to. */
        UNSAFE,
        /** The file is no archive of any format that hufar reads. */
        NOT_AN_ARCHIVE
    }

    /** Copies the list and the map. */
    public Damage {
        files = List.copyOf(files);
        snapshots = Map.copyOf(snapshots);
    }

    /** Makes a fault in an archive with one snapshot. */
    public Damage(Kind kind, long offset, long length, String description, List<Name> files) {
        this(kind, offset, length, description, files, Map.of());
    }
}
