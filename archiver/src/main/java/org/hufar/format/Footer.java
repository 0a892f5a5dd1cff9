package org.hufar.format;

import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;

/**
 * The payload of the last record.
 *
 * @param indexPosition where the first record of the index is or, if the segment has one, its commit
 * @param entries how many entries the segment has
 * @param contentLength the decoded length of all blocks up to here
 */
public record Footer(long indexPosition, long entries, long contentLength) {
    private static final int PAYLOAD = 3 * Long.BYTES;

    /** The length of the footer's whole record. */
    public static final int RECORD_SIZE = RecordHeader.SIZE + PAYLOAD;

    /** Returns the footer after a commit. That of an encrypted segment shows no totals. */
    public static Footer after(RecordHeader commit, Footer totals) {
        return commit.isSealed()
                ? new Footer(commit.position(), 0, 0)
                : new Footer(commit.position(), totals.entries, totals.contentLength);
    }

    /** Reads a decoded payload. */
    public static Footer parse(ByteReader in) throws ArchiveException {
        Footer footer = new Footer(in.int64(), in.int64(), in.int64());
        in.expectEnd();
        if ((footer.indexPosition | footer.entries | footer.contentLength) < 0) {
            throw new ArchiveException("the footer holds a negative number");
        }
        return footer;
    }

    Payload payload() {
        ByteWriter out = new ByteWriter();
        out.int64(indexPosition);
        out.int64(entries);
        out.int64(contentLength);
        return Payload.stored(out.array(), PAYLOAD);
    }
}
