package org.hufar.model;

import java.util.Map;

/**
 * A summary of a hufar archive.
 *
 * @param version the format's version
 * @param archiveBytes the archive's size
 * @param contentBytes the size of its files' content
 * @param metadataBytes the size of both copies of the metadata, the header and the footer
 * @param recoveryBytes the size of the recovery records
 * @param blockSize the largest size that a block may have
 * @param entries the number of entries of each type
 * @param blocks the number of blocks of each method
 * @param snapshots how many snapshots it has. The entries and their content are those of one
 * @param savedBytes the content of all snapshots that did not have to be stored, since it was there already
 * @param encryption whether it is encrypted. If it is locked, the entries, the blocks, the content and what was saved are
 *     not known, and are empty or 0
 * @param keyDerivation in words, what trying a password costs; empty unless it is encrypted
 */
public record ArchiveInfo(
        int version,
        long archiveBytes,
        long contentBytes,
        long metadataBytes,
        long recoveryBytes,
        int blockSize,
        Map<EntryType, Long> entries,
        Map<Method, Long> blocks,
        long snapshots,
        long savedBytes,
        Encryption encryption,
        String keyDerivation) {
    /** Copies both maps. */
    public ArchiveInfo {
        entries = Map.copyOf(entries);
        blocks = Map.copyOf(blocks);
    }

    /** Makes the summary of an archive with one snapshot that shares no content and is not encrypted. */
    public ArchiveInfo(
            int version,
            long archiveBytes,
            long contentBytes,
            long metadataBytes,
            long recoveryBytes,
            int blockSize,
            Map<EntryType, Long> entries,
            Map<Method, Long> blocks) {
        this(
                version,
                archiveBytes,
                contentBytes,
                metadataBytes,
                recoveryBytes,
                blockSize,
                entries,
                blocks,
                1,
                0,
                Encryption.NONE,
                "");
    }
}
