package org.hufar.adaptive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.hufar.model.ArchiveException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdaptiveCoderTest {
    private final AdaptiveCoder vitter = new AdaptiveCoder(Update.VITTER);

    @Test
    void exampleOfTheSpecificationGivesItsBytes() {
        assertThat(encode(vitter, "abbcc".getBytes(UTF_8))).asHexString().isEqualTo("6131631F");
    }

    @Test
    void outputMatchesThePseudocodeOfTheSpecification() {
        for (byte[] data : Samples.varied()) {
            assertThat(encode(vitter, data)).isEqualTo(SpecifiedTree.encode(data));
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneCoderRoundTripsBlockAfterBlockWithinItsBounds(Update update) throws ArchiveException {
        AdaptiveCoder coder = new AdaptiveCoder(update);
        for (byte[] data : Samples.varied()) {
            int end = 3 + encode(coder, data).length;
            byte[] coded = new byte[end + 9];
            Arrays.fill(coded, (byte) -1);
            assertThat(coder.encode(data, data.length, coded, 3, end - 1)).isEqualTo(-1);
            assertThat(coded[end - 1]).isEqualTo((byte) -1);
            assertThat(coder.encode(data, data.length, coded, 3, end)).isEqualTo(end);
            assertThat(Arrays.copyOf(coded, 3)).containsOnly(-1);
            assertThat(Arrays.copyOfRange(coded, end, coded.length)).containsOnly(-1);

            byte[] decoded = new byte[data.length];
            coder.decode(coded, 3, end, decoded, data.length);
            assertThat(decoded).isEqualTo(data);
        }
    }

    @Test
    void nothingIsCodedAsNothing() throws ArchiveException {
        assertThat(encode(vitter, new byte[0])).isEmpty();
        vitter.decode(new byte[0], 0, 0, new byte[0], 0);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1, ends too soon",
        "613163, 5, ends too soon",
        "6131631F00, 5, goes on",
        "00, 0, goes on",
        "6181, 2, goes on",
        "613080, 2, twice"
    })
    void malformedDataIsRefused(String hex, int length, String complaint) {
        byte[] coded = HexFormat.of().parseHex(hex);
        assertThatThrownBy(() -> vitter.decode(coded, 0, coded.length, new byte[length], length))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @EnumSource
    void damagedDataIsRefusedOrIsTheOneCodingOfWhatItYields(Update update) {
        AdaptiveCoder coder = new AdaptiveCoder(update);
        Random random = new Random(11);
        int accepted = 0;
        int refused = 0;
        for (byte[] data : Samples.varied()) {
            for (int round = 0; round < 20; round++) {
                byte[] coded = encode(coder, data);
                coded[random.nextInt(coded.length)] ^= (byte) (1 << random.nextInt(8));
                byte[] decoded = new byte[data.length];
                try {
                    coder.decode(coded, 0, coded.length, decoded, decoded.length);
                    assertThat(encode(coder, decoded)).isEqualTo(coded);
                    accepted++;
                } catch (ArchiveException expected) {
                    refused++;
                }
            }
        }
        assertThat(accepted).isPositive();
        assertThat(refused).isPositive();
    }

    private static byte[] encode(AdaptiveCoder coder, byte[] data) {
        byte[] coded = new byte[4 * data.length];
        return Arrays.copyOf(coded, coder.encode(data, data.length, coded, 0, coded.length));
    }
}
