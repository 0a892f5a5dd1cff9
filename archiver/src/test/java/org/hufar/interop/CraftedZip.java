package org.hufar.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** Builds a zip of stored members byte by byte. Each character stands for one byte. */
final class CraftedZip {
    static final int DOS = 0;
    static final int UNIX = 3;

    private final ByteBuffer body = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer directory = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    private short count;
    private int lastHeader;
    private int host = UNIX;
    private int attributes;
    private int flags;
    private byte[] extra = {};

    /** Sets the host system and the attributes of the members that follow. */
    CraftedZip from(int host, int attributes) {
        this.host = host;
        this.attributes = attributes;
        return this;
    }

    CraftedZip flags(int flags) {
        this.flags = flags;
        return this;
    }

    CraftedZip extra(String hex) {
        this.extra = HexFormat.of().parseHex(hex.replace(" ", ""));
        return this;
    }

    CraftedZip program(String code) {
        body.put(code.getBytes(ISO_8859_1));
        return this;
    }

    CraftedZip link(String name, String target) {
        return from(UNIX, 0120777 << 16).file(name, target).from(UNIX, 0);
    }

    CraftedZip file(String name, String content) {
        lastHeader = directory.position();
        directory.putInt(0x02014b50).putShort((short) (host << 8 | 20));
        describe(directory, name, content);
        directory.put(new byte[6]).putInt(attributes).putInt(body.position());
        directory.put(name.getBytes(ISO_8859_1)).put(extra);
        describe(body.putInt(0x04034b50), name, content);
        body.put(name.getBytes(ISO_8859_1)).put(extra).put(content.getBytes(ISO_8859_1));
        count++;
        return this;
    }

    /** Lists the last member once more, with the same data. */
    CraftedZip again() {
        byte[] header = Arrays.copyOfRange(directory.array(), lastHeader, directory.position());
        lastHeader = directory.position();
        directory.put(header);
        count++;
        return this;
    }

    /** Overwrites a number in the last member's central header. */
    CraftedZip declare(int offset, int value) {
        directory.putInt(lastHeader + offset, value);
        return this;
    }

    static int crc(String bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.getBytes(ISO_8859_1));
        return (int) crc.getValue();
    }

    private void describe(ByteBuffer header, String name, String content) {
        // Stored, and dated noon of 2001-02-03.
        header.putShort((short) 20).putShort((short) flags).putShort((short) 0).putInt(0x2a436000);
        header.putInt(crc(content)).putInt(content.length()).putInt(content.length());
        header.putShort((short) name.length()).putShort((short) extra.length);
    }

    byte[] bytes() {
        ByteBuffer zip =
                ByteBuffer.allocate(body.position() + directory.position() + 22).order(ByteOrder.LITTLE_ENDIAN);
        zip.put(body.array(), 0, body.position()).put(directory.array(), 0, directory.position());
        zip.putInt(0x06054b50).putInt(0).putShort(count).putShort(count);
        return zip.putInt(directory.position()).putInt(body.position()).array();
    }
}
