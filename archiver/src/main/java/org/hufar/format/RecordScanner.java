package org.hufar.format;

import java.io.IOException;
import java.io.InputStream;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.codec.BlockDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into records and the damage between them. No payload holds a sync mark, so a record that has one is
 * broken, and the next may start there. Each byte is thus looked at a fixed number of times.
 */
public final class RecordScanner {
    private static final int READ = 64 << 10;

    private InputStream in;
    private final int blockSize;
    private boolean checksSkippable = true;

    private byte[] buffer = new byte[RecordHeader.SIZE];
    private int start;
    private int end;

    /** The offset in the archive of {@code buffer[start]}. */
    private long offset;

    private int payloadStart;

    /** Starts a scan at the stream's next byte, which is at {@code offset} in the archive. */
    public RecordScanner(InputStream in, long offset, int blockSize) {
        this.in = in;
        this.offset = offset;
        this.blockSize = blockSize;
    }

    /** Goes on with another stream, whose first byte is at {@code offset} in the archive. */
    public void restart(InputStream in, long offset) {
        this.in = in;
        this.offset = offset;
        start = 0;
        end = 0;
    }

    /** Makes the scan seek past the payloads of skippable records, and take them on trust. */
    public RecordScanner passingSkippable() {
        checksSkippable = false;
        return this;
    }

    /** Returns the next span, or null at the end of the stream. */
    public @Nullable Span next() throws IOException {
        long from = offset;
        if (!fill(1)) {
            return null;
        }
        RecordHeader header = headerHere();
        if (header == null) {
            String flaw = from == 0 ? "the file header is damaged" : "a record's header is damaged";
            return damaged(from, null, flaw);
        }
        String objection = header.objection(blockSize);
        if (objection != null) {
            return damaged(from, null, RecordType.describe(header.type()) + " " + objection);
        }
        advance(RecordHeader.SIZE);
        boolean trusted = !checksSkippable && RecordType.isSkippable(header.type());
        if (trusted ? pass(header.storedLength()) : takePayload(header)) {
            return new Span(from, offset - from, header, null);
        }
        seekHeader();
        return new Span(from, offset - from, header, RecordType.describe(header.type()) + " is damaged");
    }

    /** Copies the payload of the intact record that was just returned, with room to spare for a decoder. */
    public void copyPayload(RecordHeader header, ByteWriter target) {
        target.setSize(0);
        target.reserve(header.storedLength() + BlockDecoder.SLACK);
        target.write(buffer, payloadStart, header.storedLength());
    }

    /** Reads to the end of the stream, and returns how many bytes came after the last span. */
    public long drain() throws IOException {
        long from = offset;
        while (fill(1)) {
            advance(end - start);
        }
        return offset - from;
    }

    private Span damaged(long from, @Nullable RecordHeader header, String flaw) throws IOException {
        advance(1);
        seekHeader();
        return new Span(from, offset - from, header, flaw);
    }

    private @Nullable RecordHeader headerHere() throws IOException {
        return fill(RecordHeader.SIZE) ? RecordHeader.parse(buffer, start) : null;
    }

    private boolean takePayload(RecordHeader header) throws IOException {
        int length = header.storedLength();
        for (int searched = 0; searched < length; ) {
            int upTo = Math.min(length, searched + READ);
            if (!fill(upTo)
                    || SyncMark.find(buffer, start + Math.max(0, searched - SyncMark.SIZE), start + upTo) >= 0) {
                return false;
            }
            searched = upTo;
        }
        if (Checksum.of(buffer, start, length) != header.storedChecksum()) {
            return false;
        }
        payloadStart = start;
        advance(length);
        return true;
    }

    private boolean pass(int length) throws IOException {
        int held = Math.min(length, end - start);
        advance(held);
        long skipped = in.skip(length - held);
        offset += skipped;
        return held + skipped == length;
    }

    /** Moves to the next intact header, or to the end of the stream. */
    private void seekHeader() throws IOException {
        while (fill(RecordHeader.SIZE)) {
            int mark = SyncMark.find(buffer, start, end);
            advance((mark < 0 ? end - SyncMark.SIZE : mark) - start);
            if (mark >= 0) {
                if (headerHere() != null) {
                    return;
                }
                advance(1);
            }
        }
        advance(end - start);
    }

    private void advance(int length) {
        start += length;
        offset += length;
    }

    /** Returns whether {@code length} bytes could be made ready. The buffer grows only as bytes really arrive. */
    private boolean fill(int length) throws IOException {
        while (end - start < length) {
            if (buffer.length - end < READ) {
                int held = end - start;
                byte[] room = held + READ > buffer.length ? new byte[held + held / 2 + 2 * READ] : buffer;
                System.arraycopy(buffer, start, room, 0, held);
                buffer = room;
                start = 0;
                end = held;
            }
            int count = in.read(buffer, end, READ);
            if (count < 0) {
                return false;
            }
            end += count;
        }
        return true;
    }
}
