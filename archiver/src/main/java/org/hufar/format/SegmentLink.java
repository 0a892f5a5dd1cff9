package org.hufar.format;

import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.crypto.RunId;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * Names an earlier segment, in a way that no segment of another archive answers to.
 *
 * @param position where its commit is, or its footer if it is plain
 * @param checksum that record's header checksum
 * @param startChecksum the header checksum of its first record that is not skippable
 * @param run the run that sealed it, if any
 */
public record SegmentLink(long position, int checksum, int startChecksum, RunId run) {
    static SegmentLink read(ByteReader in, long before, boolean sealed) throws ArchiveException {
        return new SegmentLink(
                in.varint(before - 1, "the position of an earlier snapshot"),
                in.int32(),
                in.int32(),
                RunId.read(in, sealed));
    }

    void write(ByteWriter out) {
        out.varint(position);
        out.int32(checksum);
        out.int32(startChecksum);
        run.write(out);
    }

    // Written out for a faster start, as in RunId.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SegmentLink link
                && position == link.position
                && checksum == link.checksum
                && startChecksum == link.startChecksum
                && run.equals(link.run);
    }

    @Override
    public int hashCode() {
        return checksum;
    }
}
