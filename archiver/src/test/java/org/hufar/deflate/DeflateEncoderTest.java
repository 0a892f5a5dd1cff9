package org.hufar.deflate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.hufar.bits.ByteWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeflateEncoderTest {
    /** Returns runs, noise, skewed bytes and copies, at lengths and distances around DEFLATE's limits. */
    private static byte[] mixture(Random random, int length) {
        byte[] bytes = new byte[length];
        int[] distances = {1, 2, 3, 4, 255, 4096, 4097, 32_767, 32_768, 32_769, 65_535, 65_536};
        int[] lengths = {2, 3, 4, 10, 227, 257, 258, 259, 260, 516, 9000, 70_000};
        for (int at = 0; at < length; ) {
            int end = Math.min(length, at + lengths[random.nextInt(1 + random.nextInt(lengths.length))]);
            int kind = random.nextInt(4);
            int distance = kind == 3 ? distances[random.nextInt(distances.length)] : 1 + random.nextInt(40_000);
            for (; at < end; at++) {
                bytes[at] = (byte)
                        (kind >= 2 && distance <= at
                                ? bytes[at - distance]
                                : kind == 0 ? random.nextInt() : Integer.numberOfTrailingZeros(random.nextInt()));
            }
        }
        return bytes;
    }

    private static byte[] deflate(DeflateEncoder encoder, byte[] bytes, int part, boolean primed) {
        byte[] padded = Arrays.copyOf(bytes, bytes.length + DeflateEncoder.SLACK);
        ByteWriter out = new ByteWriter();
        int from = 0;
        do {
            int to = Math.min(bytes.length, from + part);
            encoder.encode(padded, primed ? Math.max(0, from - 32_768) : from, from, to, to == bytes.length, out);
            from = to;
        } while (from < bytes.length);
        return out.toArray();
    }

    private static byte[] inflate(byte[] deflated, int length) throws DataFormatException {
        Inflater inflater = new Inflater(true);
        inflater.setInput(deflated);
        byte[] bytes = new byte[length + 1];
        int count = inflater.inflate(bytes);
        assertThat(inflater.finished()).isTrue();
        assertThat(inflater.getRemaining()).isZero();
        inflater.end();
        return Arrays.copyOf(bytes, count);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6, 9})
    void theJdkInflatesAnyContentInAnyParts(int level) throws DataFormatException {
        Random random = new Random(level);
        DeflateEncoder encoder = new DeflateEncoder(level);
        for (int round = 0; round < 120; round++) {
            byte[] bytes = mixture(random, round < 20 ? round : random.nextInt(1 << random.nextInt(8, 20)));
            int part = 1 + bytes.length / (1 + random.nextInt(5));

            byte[] deflated = deflate(encoder, bytes, part, random.nextBoolean());

            assertThat(inflate(deflated, bytes.length)).as("round %d", round).isEqualTo(bytes);
        }
    }

    @Test
    void theBytesDoNotDependOnWhatWasEncodedBefore() {
        DeflateEncoder used = new DeflateEncoder(3);
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            byte[] bytes = mixture(new Random(random.nextInt(3)), random.nextInt(200_000));

            assertThat(deflate(used, bytes, 1 << 20, false))
                    .isEqualTo(deflate(new DeflateEncoder(3), bytes, 1 << 20, false));
        }
    }

    @Test
    void noiseGrowsByLessThanAThousandth() {
        byte[] noise = new byte[1 << 20];
        new Random(2).nextBytes(noise);

        assertThat(deflate(new DeflateEncoder(3), noise, noise.length, false).length)
                .isLessThan(noise.length + noise.length / 1000);
    }

    @Test
    void textIsAboutAsSmallAsZlibMakesIt() {
        Random random = new Random(3);
        StringBuilder text = new StringBuilder();
        while (text.length() < 300_000) {
            text.append(Integer.toString(7919 * random.nextInt(1 + random.nextInt(3000)), 36))
                    .append(' ');
        }
        byte[] bytes = text.toString().getBytes(java.nio.charset.StandardCharsets.US_ASCII);
        Deflater zlib = new Deflater(6, true);
        zlib.setInput(bytes);
        zlib.finish();
        int expected = zlib.deflate(new byte[bytes.length]);
        zlib.end();

        assertThat(deflate(new DeflateEncoder(3), bytes, bytes.length, false).length)
                .isLessThan(expected * 103 / 100);
    }
}
