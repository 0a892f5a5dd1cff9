package org.hufar.crypto;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.format.Span;

/** An archive in the hands of someone who has no key, but knows the format and makes every checksum right again. */
public final class Forgery {
    /** CRC-32C's polynomial. Added anywhere in a payload, it leaves the checksum as it is. */
    private static final byte[] INVISIBLE = {(byte) 0xF1, 0x76, (byte) 0xEC, 0x05, 0x01};

    private final byte[] fileHeader;
    /** Each with its header. */
    public final List<byte[]> records = new ArrayList<>();

    public Forgery(byte[] archive) throws IOException {
        fileHeader = Arrays.copyOf(archive, FileHeader.SIZE);
        for (Span span : Records.spans(archive)) {
            records.add(Arrays.copyOfRange(archive, (int) span.offset(), (int) span.end()));
        }
    }

    public int type(int record) {
        return Words.getInt(records.get(record), 8);
    }

    /** Returns the first record of a type from some record on. */
    public int find(int type, int from) {
        return IntStream.range(from, records.size())
                .filter(record -> type(record) == type)
                .findFirst()
                .orElseThrow();
    }

    /** Changes five bytes of a payload, and not one checksum. */
    public void changeInvisibly(int record, int at) {
        changeInvisibly(records.get(record), RecordHeader.SIZE + at);
    }

    public static void changeInvisibly(byte[] bytes, int at) {
        for (int index = 0; index < INVISIBLE.length; index++) {
            bytes[at + index] ^= INVISIBLE[index];
        }
    }

    /** Returns the archive with true lengths, positions, links and checksums, and footers that point to their commits. */
    public byte[] assemble() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(fileHeader);
        int link = FileHeader.parse(fileHeader).checksum();
        long previous = 0;
        for (byte[] original : records) {
            byte[] record = original.clone();
            ByteBuffer fields = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
            int length = record.length - RecordHeader.SIZE;
            if (fields.getInt(8) == RecordType.FOOTER) {
                fields.putLong(RecordHeader.SIZE, previous).putInt(49, Checksum.of(record, RecordHeader.SIZE, length));
            }
            fields.putInt(13, length).putInt(17, length).putLong(21, out.size()).putInt(37, link);
            fields.putInt(45, Checksum.of(record, RecordHeader.SIZE, length));
            link = Checksum.of(record, 0, 53);
            previous = out.size();
            out.write(fields.putInt(53, link).array());
        }
        return out.toByteArray();
    }
}
