package org.hufar.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** Wraps a payload in an archive, as the only block of the file {@code a}. It must decode to under 128 bytes. */
final class OneBlock {
    private final ByteBuffer out = littleEndian(1024);
    private int link;

    private OneBlock() {
        out.put(HexFormat.of().parseHex("8948554641520d0a")).putInt(1).putInt(128);
        seal(0);
    }

    static byte[] archive(int method, byte[] payload, byte[] content) {
        byte[] piece = HexFormat.of()
                .parseHex("01 00 0100 0100 026100 01%02x 02a403 0100 0100 00 00 00"
                        .formatted(content.length)
                        .replace(" ", ""));
        OneBlock archive = new OneBlock();
        archive.record("ENTR", 0, piece, piece);
        int block = archive.record("DATA", method, payload, content);
        byte[] list = littleEndian(8)
                .put(new byte[] {1, (byte) block, (byte) payload.length, (byte) content.length})
                .putInt(archive.link)
                .array();
        int index = archive.record("INDX", 0, piece, piece);
        archive.record("BLKS", 0, list, list);
        byte[] footer = littleEndian(24)
                .putLong(index)
                .putLong(1)
                .putLong(content.length)
                .array();
        archive.record("FOOT", 0, footer, footer);
        return Arrays.copyOf(archive.out.array(), archive.out.position());
    }

    private int record(String type, int method, byte[] stored, byte[] decoded) {
        int position = out.position();
        out.put(HexFormat.of().parseHex("d76875669c726563"))
                .put(type.getBytes(UTF_8))
                .put((byte) method);
        out.putInt(stored.length)
                .putInt(decoded.length)
                .putLong(position)
                .putLong(0)
                .putInt(link)
                .putInt(0);
        out.putInt((int) Bytes.checksum(stored)).putInt((int) Bytes.checksum(decoded));
        seal(position);
        out.put(stored);
        return position;
    }

    private void seal(int headerStart) {
        link = (int) Bytes.checksum(Arrays.copyOfRange(out.array(), headerStart, out.position()));
        out.putInt(link);
    }

    private static ByteBuffer littleEndian(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
