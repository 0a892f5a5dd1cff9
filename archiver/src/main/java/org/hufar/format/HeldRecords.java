package org.hufar.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.Checksum;
import org.hufar.io.Spool;

/** Records that wait for the end of a segment, where they get their positions and links. */
final class HeldRecords implements Closeable {
    /** In memory, since that of a sealed record shows its label. */
    private final List<RecordHeader> drafts = new ArrayList<>();

    private final Spool payloads = new Spool();

    void add(int type, long sequence, Payload payload) throws IOException {
        drafts.add(payload.header(type, 0, sequence, 0));
        payloads.append(payload.bytes, 0, payload.storedLength);
    }

    /** Writes them and returns the position of the first, or the largest long if there is none. */
    long writeTo(RecordWriter records) throws IOException {
        long first = Long.MAX_VALUE;
        long at = 0;
        for (RecordHeader draft : drafts) {
            byte[] payload = payloads.read(at, draft.storedLength());
            if (Checksum.of(payload, 0, payload.length) != draft.storedChecksum()) {
                throw new IOException("the index changed in its temporary file");
            }
            first = Math.min(first, records.write(draft, payload).position());
            at += payload.length;
        }
        return first;
    }

    @Override
    public void close() throws IOException {
        payloads.close();
    }
}
