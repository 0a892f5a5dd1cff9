package org.hufar.bench.coders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlockCoderTest {
    static List<BlockCoder> coders() {
        return List.of(new RunLength(), new Lzw(), new RangeCoder(), new HuffmanOnly(), new Fgk());
    }

    @ParameterizedTest
    @MethodSource("coders")
    void shortInputsOverAnyAlphabetComeBack(BlockCoder coder) throws IOException {
        Random random = new Random(1);
        for (int length = 1; length < 400; length++) {
            byte[] data = draw(random, length, 1 << random.nextInt(9));
            byte[] code = encode(coder, data);
            byte[] decoded = new byte[length];
            coder.decode(code, code.length, decoded, length);
            assertThat(decoded).isEqualTo(data);
        }
    }

    @ParameterizedTest
    @MethodSource("coders")
    void streamsComeBackAcrossTheEdgeOfABlock(BlockCoder coder) throws IOException {
        for (int length : new int[] {0, coder.blockSize(), coder.blockSize() + 1}) {
            byte[] data = new byte[length];
            byte[] noise = draw(new Random(2), Math.min(length, 300_000), 256);
            System.arraycopy(noise, 0, data, length - noise.length, noise.length);
            ByteArrayOutputStream coded = new ByteArrayOutputStream();
            try (OutputStream out = new EncodingStream(coded, coder)) {
                out.write(data);
            }
            InputStream in = new DecodingStream(new ByteArrayInputStream(coded.toByteArray()), coder);
            assertThat(Arrays.mismatch(in.readAllBytes(), data)).isEqualTo(-1);
        }
    }

    @Test
    void runLengthWritesRunsAsTwoBytesAndCopiesTheRest() {
        assertThat(encode(new RunLength(), "aaaaabcc".getBytes(UTF_8))).containsExactly(130, 'a', 2, 'b', 'c', 'c');
    }

    @Test
    void lzwCutsTheTextbookExampleIntoSixteenPhrases() {
        assertThat(encode(new Lzw(), "TOBEORNOTTOBEORTOBEORNOT".getBytes(UTF_8)))
                .hasSize((8 + 15 * 9 + 7) / 8);
    }

    @Test
    void arithmeticCodingReachesTheEntropyWhereHuffmanNeedsAWholeBit() {
        byte[] skewed = new byte[100_000];
        for (int at = 0; at < skewed.length; at += 100) {
            skewed[at] = 1;
        }
        // 0.0808 bits a symbol come to 1,010 bytes, and the counts take 259.
        assertThat(encode(new RangeCoder(), skewed).length).isBetween(1010 + 259, 1010 + 259 + 7);
        assertThat(encode(new HuffmanOnly(), skewed).length).isBetween(12_500, 13_000);
    }

    private static byte[] encode(BlockCoder coder, byte[] data) {
        byte[] code = new byte[BlockCoder.bound(data.length)];
        return Arrays.copyOf(code, coder.encode(data, data.length, code));
    }

    private static byte[] draw(Random random, int length, int symbols) {
        byte[] data = new byte[length];
        for (int at = 0; at < length; at++) {
            data[at] = (byte) ~random.nextInt(symbols);
        }
        return data;
    }
}
