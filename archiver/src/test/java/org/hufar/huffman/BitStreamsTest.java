package org.hufar.huffman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitStreamsTest {
    private static byte[] randomCode(Random random) {
        long[] counts = new long[CodeLengths.SYMBOLS];
        int spread = 1 + random.nextInt(20);
        counts[random.nextInt(128)] = 1;
        counts[128 + random.nextInt(128)] = 1;
        for (int left = random.nextInt(600); left > 0; left--) {
            counts[random.nextInt(counts.length)] += 1L << random.nextInt(spread);
        }
        byte[] lengths = new byte[counts.length];
        new CodeLengths().build(counts, CodeLengths.LIMIT, lengths);
        return lengths;
    }

    private static ByteReader reader(ByteWriter written) {
        return new ByteReader(written.reserve(Long.BYTES), 0, written.size());
    }

    @Property(seed = "2", tries = 300)
    void theTableDecoderAgreesWithOneThatReadsBitByBit(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 900) int length) throws ArchiveException {
        Random random = new Random(seed);
        byte[] lengths = randomCode(random);
        int[] used = IntStream.range(0, lengths.length)
                .filter(symbol -> lengths[symbol] > 0)
                .toArray();
        byte[] symbols = new byte[length];
        for (int at = 0; at < length; at++) {
            symbols[at] = (byte) used[random.nextInt(used.length)];
        }
        EncodeTable encoder = new EncodeTable();
        encoder.build(lengths);
        ByteWriter encoded = new ByteWriter();
        encoder.encode(symbols, 0, length, encoded);

        DecodeTable decoder = new DecodeTable();
        decoder.build(lengths);
        byte[] decoded = new byte[length];
        decoder.decode(reader(encoded), decoded, 0, length);

        assertThat(decoded)
                .isEqualTo(bitByBit(lengths, reader(encoded), length))
                .isEqualTo(symbols);
    }

    /** Looks each growing string of bits up among the codes, which it counts out for itself. */
    private static byte[] bitByBit(byte[] lengths, ByteReader in, int count) throws ArchiveException {
        Map<String, Integer> codes = new HashMap<>();
        int code = 0;
        for (int length = 1; length <= CodeLengths.LIMIT; length++) {
            code *= 2;
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    codes.put(Integer.toBinaryString(code++ | 1 << length).substring(1), symbol);
                }
            }
        }
        int[] sizes = new int[Lanes.COUNT];
        for (int lane = 0; lane < sizes.length; lane++) {
            sizes[lane] = (lane == 0 ? 0 : sizes[lane - 1]) + (int) in.signedVarint();
        }
        int[] positions = new int[sizes.length];
        for (int lane = 0; lane < sizes.length; lane++) {
            positions[lane] = 8 * in.take(sizes[lane]);
        }
        byte[] symbols = new byte[count];
        for (int at = 0; at < count; at++) {
            String bits = "";
            while (!codes.containsKey(bits)) {
                int bit = positions[at / 5 % sizes.length]++;
                bits += (in.array()[bit / 8] >> (bit % 8)) & 1;
            }
            symbols[at] = codes.get(bits).byteValue();
        }
        return symbols;
    }

    @Property(seed = "3", tries = 300)
    void aLengthHeaderComesBackAfterAnyPreviousCode(@ForAll long seed, @ForAll boolean first) throws ArchiveException {
        Random random = new Random(seed);
        byte[] previous = first ? new byte[CodeLengths.SYMBOLS] : randomCode(random);
        byte[] lengths = random.nextInt(4) == 0 && !first ? previous.clone() : randomCode(random);
        ByteWriter header = new ByteWriter();
        LengthHeader.write(lengths, previous, header);

        ByteReader in = reader(header);
        LengthHeader.read(in, previous);

        assertThat(previous).isEqualTo(lengths);
        assertThat(in.remaining()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        // Lengths 2, 1, 1; one symbol of length 1 and then none; the explicit length 13.
        "0 1110010 101 0, over-subscribed",
        "0 1110001 1111100, incomplete",
        "0 1111101, impossible length"
    })
    void aCodeThatIsNotCompleteIsRefused(String bits, String reason) {
        byte[] header = new byte[64];
        String digits = bits.replace(" ", "");
        for (int bit = 0; bit < digits.length(); bit++) {
            header[bit / 8] |= (byte) ((digits.charAt(bit) - '0') << (7 - bit % 8));
        }
        assertThatThrownBy(() -> LengthHeader.read(new ByteReader(header, 0, header.length), new byte[256]))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining(reason);
    }
}
