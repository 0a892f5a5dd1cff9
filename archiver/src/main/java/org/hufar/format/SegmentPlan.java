package org.hufar.format;

import java.util.List;

/**
 * What a new segment that may share content starts from.
 *
 * @param header the archive's file header
 * @param heading the snapshot's heading
 * @param link the checksum that the heading's record links to
 * @param earlierBlocks the blocks before the segment that none of its layers lists
 * @param hashed whether chunk hashes and stamps are stored
 */
public record SegmentPlan(FileHeader header, Heading heading, int link, List<Block> earlierBlocks, boolean hashed) {
    /** Returns the plan of an archive's first segment. */
    public static SegmentPlan first(int blockSize, Heading heading, boolean hashed) {
        FileHeader header = new FileHeader(blockSize, FileHeader.SHARED);
        return new SegmentPlan(header, heading, header.checksum(), List.of(), hashed);
    }
}
