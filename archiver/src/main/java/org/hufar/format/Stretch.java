package org.hufar.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.hufar.recovery.Layout;
import org.hufar.recovery.Parity;
import org.jspecify.annotations.Nullable;

/**
 * A run of an archive's bytes and the recovery records that follow it, as each of those records describes them. One
 * surviving record is thus enough to place all the others, and to write the footer again.
 *
 * @param start where the protected bytes start
 * @param layout how many they are, and how they are coded
 * @param digest the checksum of their cells' checksums
 * @param link the link of the recovery records, and of the record after them
 * @param footer the archive's footer if this is the last stretch, and otherwise null
 */
public record Stretch(
        long start,
        Layout layout,
        int digest,
        int link,
        @Nullable Footer footer) {
    static final int SCHEME = 1;

    /** No recovery record is longer: the largest share, the largest cell, and room for a description. */
    static final int MAX_RECORD = Layout.MAX_DEPTH * Integer.BYTES + Layout.MAX_CELL + 256;

    /** Returns what an intact record describes, or null if it is no recovery record that this version can use. */
    public static @Nullable Stretch describedBy(RecordHeader header, byte[] payload) {
        try {
            Stretch stretch = parse(new ByteReader(payload, 0, header.storedLength()), header.link());
            boolean consistent = stretch.layout.isValid()
                    && header.sequence() < stretch.layout.parityCells()
                    && header.recordLength() == stretch.recordLength()
                    && header.position() == stretch.recordPosition((int) header.sequence());
            return consistent ? stretch : null;
        } catch (ArchiveException malformed) {
            return null;
        }
    }

    private static Stretch parse(ByteReader in, int link) throws ArchiveException {
        if (in.u8() != SCHEME) {
            throw new ArchiveException("the recovery scheme is unknown");
        }
        long start = number(in);
        Layout layout = new Layout(number(in), 1 << in.count(30, "a cell's size"), in.u8(), in.u8(), in.u8());
        int digest = in.int32();
        boolean last = in.count(1, "a flag") == 1;
        return new Stretch(start, layout, digest, link, last ? new Footer(number(in), number(in), number(in)) : null);
    }

    private static long number(ByteReader in) throws ArchiveException {
        return in.varint(Limits.NUMBER, "a number");
    }

    private ByteWriter description() {
        ByteWriter out = new ByteWriter();
        out.u8(SCHEME);
        out.varint(start);
        out.varint(layout.length());
        out.u8(Integer.numberOfTrailingZeros(layout.cellSize()));
        out.u8(layout.stripes());
        out.u8(layout.rows());
        out.u8(layout.sharesNeeded());
        out.int32(digest);
        out.u8(footer == null ? 0 : 1);
        if (footer != null) {
            out.varint(footer.indexPosition());
            out.varint(footer.entries());
            out.varint(footer.contentLength());
        }
        return out;
    }

    /** Returns the length of each of the recovery records. */
    public int recordLength() {
        return RecordHeader.SIZE + description().size() + layout.shareSize() + layout.cellSize();
    }

    public long recordPosition(int number) {
        return start + layout.length() + (long) number * recordLength();
    }

    /** Returns where the recovery records end, and the next stretch or the footer starts. */
    public long end() {
        return recordPosition(layout.parityCells());
    }

    /** Returns the same, but after the footer if this is the last stretch. */
    public long endWithFooter() {
        return end() + (footer == null ? 0 : Footer.RECORD_SIZE);
    }

    /** Writes the recovery records. */
    public void writeRecords(Parity parity, OutputStream out) throws IOException {
        List<List<byte[]>> shares = new ArrayList<>();
        for (int stripe = 0; stripe < layout.stripes(); stripe++) {
            shares.add(parity.checksums().shares(stripe));
        }
        ByteWriter round = new ByteWriter();
        for (int number = 0; number < layout.parityCells(); number++) {
            int stripe = layout.stripeOf(number);
            int row = layout.rowOf(number);
            ByteWriter bytes = description();
            bytes.write(shares.get(stripe).get(row), 0, layout.shareSize());
            bytes.write(parity.stripes().get(stripe).row(row), 0, layout.cellSize());
            Payload payload = Payload.stored(bytes.array(), bytes.size());
            append(payload.header(RecordType.RECOVERY, recordPosition(number), number, link), payload, round);
            if ((number + 1) % layout.stripes() == 0) {
                out.write(round.array(), 0, round.size());
                round.setSize(0);
            }
        }
    }

    /** Returns the footer's whole record, or nothing if this is not the last stretch. */
    public byte[] footerRecord() {
        ByteWriter out = new ByteWriter();
        if (footer != null) {
            Payload payload = footer.payload();
            append(payload.header(RecordType.FOOTER, end(), 0, link), payload, out);
        }
        return out.toArray();
    }

    private static void append(RecordHeader header, Payload payload, ByteWriter out) {
        out.write(header.encode(), 0, RecordHeader.SIZE);
        out.write(payload.bytes, 0, payload.storedLength);
    }
}
