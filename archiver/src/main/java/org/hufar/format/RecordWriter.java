package org.hufar.format;

import java.io.IOException;
import java.io.OutputStream;

/** Puts the file header and then records on a stream, giving each its position and its link. It never seeks. */
public final class RecordWriter {
    private final OutputStream out;
    private long position;
    private int link;

    /** Writes the file header. */
    public RecordWriter(OutputStream out, FileHeader header) throws IOException {
        this.out = out;
        link = header.checksum();
        emit(header.encode(), FileHeader.SIZE);
    }

    /** Writes a record and returns its header. */
    public RecordHeader write(int type, long sequence, Payload payload) throws IOException {
        return write(payload.header(type, position, sequence, link), payload.bytes);
    }

    /** Writes a record whose header was made for another place, and returns the header that it gets here. */
    RecordHeader write(RecordHeader draft, byte[] payload) throws IOException {
        RecordHeader header = new RecordHeader(
                draft.type(),
                draft.method(),
                draft.storedLength(),
                draft.decodedLength(),
                position,
                draft.sequence(),
                link,
                draft.mask(),
                draft.storedChecksum(),
                draft.decodedChecksum());
        emit(header.encode(), RecordHeader.SIZE);
        emit(payload, header.storedLength());
        if (!RecordType.isSkippable(header.type())) {
            link = header.checksum();
        }
        return header;
    }

    /** Writes the last record, flushes the stream and returns the archive's size. */
    public long finish(Footer footer) throws IOException {
        write(RecordType.FOOTER, 0, footer.payload());
        out.flush();
        return position;
    }

    private void emit(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
        position += length;
    }
}
