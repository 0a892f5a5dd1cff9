package org.hufar.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.codec.BlockDecoder;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into records and the damage between them. No payload holds a sync mark, so a record that has one is
 * broken, and the next may start there. Each byte is thus looked at a fixed number of times.
 */
public final class RecordScanner {
    static final String NOT_AUTHENTIC = "is not authentic: it was altered, or comes from another archive";

    private static final int READ = 64 << 10;

    private InputStream in;
    private final int blockSize;
    private IntPredicate trusted = type -> false;
    private @Nullable MasterKey key;
    private RunId run = RunId.NONE;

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
        return passing(RecordType::isSkippable);
    }

    /** Makes the scan seek past the payloads of some types of record, and take them on trust. */
    public RecordScanner passing(IntPredicate types) {
        trusted = types;
        return this;
    }

    /** Makes the scan open labels, given a key. A record that is not authentic, or not of the run if one is given, is then damaged. */
    public RecordScanner opening(@Nullable MasterKey key, RunId run) {
        this.key = key;
        this.run = run;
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
        if (trusted.test(header.type()) ? pass(header.storedLength()) : takePayload(header)) {
            return key == null ? new Span(from, offset - from, header, null) : opened(from, header, key);
        }
        seekHeader();
        return new Span(from, offset - from, header, RecordType.describe(header.type()) + " is damaged");
    }

    private Span opened(long from, RecordHeader outer, MasterKey key) throws ArchiveException {
        RecordHeader inner = Seal.open(outer, key, run, buffer, payloadStart);
        String flaw = inner == null ? NOT_AUTHENTIC : inner.objection(blockSize);
        return flaw == null
                ? new Span(from, offset - from, inner, null)
                : new Span(from, offset - from, outer, RecordType.describe(outer.type()) + " " + flaw);
    }

    /** Copies the payload of the intact record that was just returned, with room to spare for a decoder. */
    public void copyPayload(RecordHeader header, ByteWriter target) {
        target.setSize(0);
        target.reserve(header.storedLength() + BlockDecoder.SLACK);
        target.write(buffer, payloadStart, header.storedLength());
    }

    /** Returns the next few bytes without passing them, or none if the stream has fewer. */
    public byte[] peek(int length) throws IOException {
        return fill(length) ? Arrays.copyOfRange(buffer, start, start + length) : new byte[0];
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
