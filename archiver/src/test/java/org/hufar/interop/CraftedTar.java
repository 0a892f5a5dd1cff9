package org.hufar.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a tar byte by byte, with no check that it makes sense. Each character stands for one byte. */
final class CraftedTar {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    CraftedTar file(String name, String content) {
        return member(name, '0', "", content);
    }

    CraftedTar pax(String... records) {
        // Four digits of length, so that it need not be worked out.
        return member(
                "pax",
                'x',
                "",
                Arrays.stream(records)
                        .map(record -> "%04d %s\n".formatted(record.length() + 6, record))
                        .collect(Collectors.joining()));
    }

    CraftedTar member(String name, char type, String link, String content) {
        header(name, type, link, content.length());
        out.writeBytes(Arrays.copyOf(content.getBytes(ISO_8859_1), (content.length() + 511) / 512 * 512));
        return this;
    }

    CraftedTar header(String name, char type, String link, long size) {
        ByteBuffer block = ByteBuffer.allocate(512);
        block.put(0, name.getBytes(ISO_8859_1));
        block.put(100, "0000644\0000000001\0000000002\0".getBytes(ISO_8859_1));
        block.put(
                124,
                "%011o %011o         %c%s".formatted(size, 1000, type, link).getBytes(ISO_8859_1));
        block.put(257, "ustar\00000".getBytes(ISO_8859_1));
        out.writeBytes(seal(block.array(), 0));
        return this;
    }

    /** Sets the checksum of the header at an offset. */
    static byte[] seal(byte[] tar, int offset) {
        Arrays.fill(tar, offset + 148, offset + 156, (byte) ' ');
        int sum =
                IntStream.range(offset, offset + 512).map(at -> tar[at] & 0xFF).sum();
        ByteBuffer.wrap(tar).put(offset + 148, "%06o\0".formatted(sum).getBytes(ISO_8859_1));
        return tar;
    }

    byte[] bytes() {
        return Arrays.copyOf(out.toByteArray(), out.size() + 1024);
    }
}
