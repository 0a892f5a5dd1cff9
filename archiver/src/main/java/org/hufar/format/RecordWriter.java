package org.hufar.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Executor;
import org.hufar.recovery.Layout;
import org.hufar.recovery.Parity;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Puts the file header and then records on a stream, giving each its position and its link, and adds recovery records
 * between them. It never seeks.
 */
public final class RecordWriter {
    private final OutputStream out;
    private final @Nullable ParityPolicy policy;

    /** The parity of all bytes since the last recovery record; null if the archive gets none. */
    private @Nullable ParityBuilder parity;

    private long position;
    private int link;

    /** Writes the file header of an archive without recovery records. */
    public RecordWriter(OutputStream out, FileHeader header) throws IOException {
        this(out, 0, header.checksum(), null, Runnable::run);
        writeHeader(header);
    }

    /** Goes on at a position, after a record with the checksum {@code link}. The workers help to compute recovery records. */
    RecordWriter(OutputStream out, long position, int link, @Nullable ParityPolicy policy, Executor workers) {
        this.out = out;
        this.position = position;
        this.link = link;
        this.policy = policy;
        parity = policy == null ? null : policy.newBuilder(workers);
    }

    /** Makes the first stretch start at the archive's first byte, given all that lie before this writer's. */
    void protectEarlier(byte[] bytes) throws IOException {
        if (parity != null) {
            parity.add(bytes, bytes.length);
        }
    }

    void writeHeader(FileHeader header) throws IOException {
        out.write(header.encode());
        position += FileHeader.SIZE;
        if (parity != null) {
            parity.add(header.asPlain().encode(), FileHeader.SIZE);
        }
    }

    /** Writes a record and returns its header. */
    public RecordHeader write(int type, long sequence, Payload payload) throws IOException {
        return write(payload.header(type, position, sequence, link), payload.bytes);
    }

    /** Writes a record whose header was made for another place, and returns the header that it gets here. */
    RecordHeader write(RecordHeader draft, byte[] payload) throws IOException {
        if (policy != null
                && parity != null
                && policy.isFull(position - parity.length(), parity.length(), draft.recordLength())) {
            protect(parity, null);
            parity.restart();
        }
        Seal seal = draft.seal();
        RecordHeader header =
                seal == null ? draft.placed(position, link) : seal.label(draft.placed(position, link), payload);
        emit(header.encode(), RecordHeader.SIZE);
        emit(payload, header.storedLength());
        if (!RecordType.isSkippable(header.type())) {
            link = header.checksum();
        }
        return header;
    }

    /** Writes the recovery records that stand ahead of the footer, if there are to be any. */
    void protectEnd(Footer footer) throws IOException {
        if (parity != null) {
            protect(parity, footer);
            parity = null;
        }
    }

    /** Writes the last records, flushes the stream and returns the archive's size. */
    public long finish(Footer footer) throws IOException {
        protectEnd(footer);
        write(RecordType.FOOTER, 0, footer.payload());
        out.flush();
        return position;
    }

    /** Ends a stretch with its recovery records. */
    private void protect(ParityBuilder builder, @Nullable Footer footer) throws IOException {
        long start = position - builder.length();
        Layout layout = requireNonNull(policy).choose(start, builder.length(), footer);
        if (layout == null) {
            return;
        }
        Parity finished = builder.finish(layout);
        Stretch stretch = new Stretch(start, layout, finished.checksums().digest(), link, footer);
        stretch.writeRecords(finished, out);
        position = stretch.end();
    }

    private void emit(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
        position += length;
        if (parity != null) {
            parity.add(bytes, length);
        }
    }
}
