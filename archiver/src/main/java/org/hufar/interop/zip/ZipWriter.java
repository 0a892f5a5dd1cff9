package org.hufar.interop.zip;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.output.CountingOutputStream;

/**
 * Writes zip's records without seeking. The stream in Commons Compress cannot serve: it has one encoding for all
 * names, and refuses content of unknown length once that passes 4 GiB.
 */
final class ZipWriter {
    private static final int HOST_UNIX = 3 << 8;
    private static final int VERSION_DEFLATE = 20;
    private static final int VERSION_ZIP64 = 45;

    private final CountingOutputStream out;
    private final List<byte[]> directory = new ArrayList<>();

    /** A member whose local header has been written. */
    record Member(ZipFields fields, int method, boolean unsized, boolean zip64, long offset, long dataOffset) {}

    ZipWriter(OutputStream out) {
        this.out = new CountingOutputStream(new BufferedOutputStream(out, 1 << 16));
    }

    /** Returns where a member's data goes. */
    OutputStream data() {
        return out;
    }

    /** Starts a member of under 4 GiB whose checksum and sizes are known. */
    Member start(ZipFields fields, int method, long crc, int stored, int size) throws IOException {
        return writeLocalHeader(new Member(fields, method, false, false, out.getByteCount(), 0), crc, stored, size);
    }

    /** Starts a member whose checksum and sizes will follow its data. */
    Member startUnsized(ZipFields fields, int method) throws IOException {
        // What does not shrink grows a little.
        boolean zip64 = fields.entry.size() >= ZipLayout.MAX_32 - ZipLayout.MAX_32 / 512;
        return writeLocalHeader(
                new Member(fields, method, true, zip64, out.getByteCount(), 0), 0, zip64 ? -1 : 0, zip64 ? -1 : 0);
    }

    void end(Member member, long crc, long size) throws IOException {
        long stored = out.getByteCount() - member.dataOffset();
        if (member.unsized) {
            ByteBuffer descriptor = buffer(24).putInt(ZipLayout.DESCRIPTOR).putInt((int) crc);
            if (member.zip64 || Math.max(size, stored) >= ZipLayout.MAX_32) {
                descriptor.putLong(stored).putLong(size);
            } else {
                descriptor.putInt((int) stored).putInt((int) size);
            }
            write(descriptor);
        }
        addToDirectory(member, crc, stored, size);
    }

    private Member writeLocalHeader(Member member, long crc, int stored, int size) throws IOException {
        ZipFields fields = member.fields;
        byte[] extra = member.zip64 ? withZip64(fields.extra, 0, 0) : fields.extra;
        ByteBuffer header = buffer(ZipLayout.LOCAL_HEADER_LENGTH + fields.name.length + extra.length);
        header.putInt(ZipLayout.LOCAL_HEADER);
        putDescription(header, member, member.zip64);
        header.putInt((int) crc).putInt(stored).putInt(size);
        header.putShort((short) fields.name.length).putShort((short) extra.length);
        write(header.put(fields.name).put(extra));
        return new Member(fields, member.method, member.unsized, member.zip64, member.offset, out.getByteCount());
    }

    private void addToDirectory(Member member, long crc, long stored, long size) {
        ZipFields fields = member.fields();
        boolean zip64 = member.zip64 || Math.max(member.offset(), Math.max(stored, size)) >= ZipLayout.MAX_32;
        byte[] name = fields.name;
        byte[] extra = zip64 ? withZip64(fields.extra, size, stored, member.offset()) : fields.extra;
        ByteBuffer header = buffer(ZipLayout.CENTRAL_HEADER_LENGTH + name.length + extra.length);
        header.putInt(ZipLayout.CENTRAL_HEADER).putShort((short) (HOST_UNIX | VERSION_ZIP64));
        putDescription(header, member, zip64);
        header.putInt((int) crc).putInt(zip64 ? -1 : (int) stored).putInt(zip64 ? -1 : (int) size);
        header.putShort((short) name.length).putShort((short) extra.length);
        // No comment, the first disk, no internal attributes.
        header.putShort((short) 0).putShort((short) 0).putShort((short) 0);
        header.putInt(fields.attributes()).putInt(zip64 ? -1 : (int) member.offset());
        directory.add(filled(header.put(name).put(extra)));
    }

    private static void putDescription(ByteBuffer header, Member member, boolean zip64) {
        int flags = (member.unsized ? ZipLayout.HAS_DESCRIPTOR : 0)
                | (member.fields.entry.name().isUtf8() ? ZipLayout.UTF8_NAME : 0);
        header.putShort((short) (zip64 ? VERSION_ZIP64 : VERSION_DEFLATE));
        header.putShort((short) flags).putShort((short) member.method).putInt(member.fields.dosTime);
    }

    private static byte[] withZip64(byte[] extra, long... numbers) {
        int length = numbers.length * Long.BYTES;
        ByteBuffer fields = buffer(4 + length + extra.length)
                .putShort((short) ZipLayout.ZIP64_FIELD)
                .putShort((short) length);
        Arrays.stream(numbers).forEach(fields::putLong);
        return filled(fields.put(extra));
    }

    void finish() throws IOException {
        long start = out.getByteCount();
        for (byte[] header : directory) {
            out.write(header);
        }
        long end = out.getByteCount();
        int count = directory.size();
        ByteBuffer records = buffer(ZipLayout.END64_LENGTH + ZipLayout.LOCATOR64_LENGTH + ZipLayout.END_LENGTH);
        if (count >= ZipLayout.MAX_16 || end >= ZipLayout.MAX_32) {
            // The record's length leaves out its mark and the length itself. The zeros are disk numbers.
            records.putInt(ZipLayout.END64).putLong(ZipLayout.END64_LENGTH - Integer.BYTES - Long.BYTES);
            records.putShort((short) (HOST_UNIX | VERSION_ZIP64)).putShort((short) VERSION_ZIP64);
            records.putLong(0)
                    .putLong(count)
                    .putLong(count)
                    .putLong(end - start)
                    .putLong(start);
            records.putInt(ZipLayout.LOCATOR64).putInt(0).putLong(end).putInt(1);
        }
        short shortCount = (short) Math.min(count, ZipLayout.MAX_16);
        records.putInt(ZipLayout.END).putInt(0).putShort(shortCount).putShort(shortCount);
        records.putInt((int) Math.min(end - start, ZipLayout.MAX_32)).putInt((int) Math.min(start, ZipLayout.MAX_32));
        write(records.putShort((short) 0));
        out.flush();
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] filled(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    private void write(ByteBuffer record) throws IOException {
        out.write(filled(record));
    }
}
