package org.hufar.format;

import java.io.IOException;
import org.hufar.bits.Checksum;
import org.hufar.crypto.RunId;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * Where a data block is, and what it holds.
 *
 * @param offset where its record starts in the file
 * @param storedLength the length of its payload
 * @param contentOffset where its bytes start in the content stream
 * @param length how many they are
 * @param checksum its header's checksum, which tells it from any other block
 * @param run the run that sealed it, if any
 */
public record Block(long offset, int storedLength, long contentOffset, int length, int checksum, RunId run) {
    /** Returns the block whose header was found at {@code offset}. */
    public static Block at(long offset, RecordHeader header) {
        return new Block(
                offset,
                header.storedLength(),
                header.sequence(),
                header.decodedLength(),
                header.checksum(),
                header.run());
    }

    /** Reads the block's header, or returns null if what lies in its place is not that. */
    @Nullable
    public RecordHeader header(ArchiveBytes archive) throws IOException {
        RecordHeader header = archive.header(offset);
        boolean mine = header != null
                && header.type() == RecordType.DATA
                && header.checksum() == checksum
                && header.run().equals(run)
                && header.storedLength() == storedLength
                && header.sequence() == contentOffset
                && header.decodedLength() == length;
        return mine ? header : null;
    }

    /** Returns whether its record is in its place with the right stored checksum and, if it is sealed, authentic. */
    public boolean isIntact(ArchiveBytes archive) throws IOException {
        RecordHeader header = header(archive);
        byte[] payload = archive.read(offset + RecordHeader.SIZE, storedLength);
        if (header == null || Checksum.of(payload, 0, payload.length) != header.storedChecksum()) {
            return false;
        }
        Seal seal = header.seal();
        SyncMark.toggleMask(payload, payload.length, header.mask());
        try {
            return seal == null || seal.openBody(payload, payload.length);
        } catch (ArchiveException malformed) {
            return false;
        }
    }

    /** Returns where its record ends in the file. */
    public long end() {
        return offset + RecordHeader.SIZE + storedLength;
    }

    /** Returns where its bytes end in the content stream. */
    public long contentEnd() {
        return contentOffset + length;
    }

    // Written out for a faster start, as in RunId.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Block block
                && offset == block.offset
                && storedLength == block.storedLength
                && contentOffset == block.contentOffset
                && length == block.length
                && checksum == block.checksum
                && run.equals(block.run);
    }

    @Override
    public int hashCode() {
        return checksum;
    }
}
