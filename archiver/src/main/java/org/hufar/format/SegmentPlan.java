package org.hufar.format;

import java.util.List;
import org.hufar.crypto.MasterKey;
import org.jspecify.annotations.Nullable;

/**
 * What a new segment that is not plain starts from.
 *
 * @param header the archive's file header
 * @param heading the snapshot's heading
 * @param link the checksum that the heading's record links to
 * @param earlierBlocks the blocks before the segment that none of its layers lists
 * @param hashed whether chunk hashes and stamps are stored
 * @param key the archive's key, if it is encrypted
 * @param unprotected all bytes before the segment as parity takes them, if its parity is to cover them too; otherwise none
 */
@SuppressWarnings("ArrayRecordComponent")
public record SegmentPlan(
        FileHeader header,
        Heading heading,
        int link,
        List<Block> earlierBlocks,
        boolean hashed,
        @Nullable MasterKey key,
        byte[] unprotected) {
    /** Returns where the writing starts. */
    long origin() {
        return heading.previous() == null ? 0 : heading.start();
    }

    /** Returns the plan of an archive's first segment. */
    public static SegmentPlan first(int blockSize, Heading heading, boolean hashed, @Nullable MasterKey key) {
        FileHeader header = new FileHeader(blockSize, FileHeader.SHARED, heading.sequential());
        return new SegmentPlan(header, heading, header.checksum(), List.of(), hashed, key, new byte[0]);
    }
}
