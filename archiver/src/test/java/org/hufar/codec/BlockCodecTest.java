package org.hufar.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.filter.Filter;
import org.hufar.filter.FilterList;
import org.hufar.model.ArchiveException;
import org.hufar.model.Method;
import org.hufar.reference.SecondOpinion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockCodecTest {
    private static final int CHUNK = BlockEncoder.CHUNK;

    static Stream<Arguments> codecs() {
        return Stream.concat(
                Stream.of(Method.STORE, Method.HUFFMAN, Method.ADAPTIVE).map(method -> Arguments.of(method, 3)),
                IntStream.rangeClosed(1, 9).mapToObj(level -> Arguments.of(Method.LZ, level)));
    }

    /** Returns the stored bytes, having checked that they decode to the data. */
    private static byte[] roundTrip(BlockEncoder encoder, byte[] data) throws ArchiveException {
        ByteWriter out = new ByteWriter();
        WireMethod used = encoder.encode(data, data.length, out);
        byte[] stored = used == WireMethod.STORE ? data : out.toArray();
        assertThat(Arrays.mismatch(decode(used, stored, data.length), data))
                .as("first wrong byte of %d", data.length)
                .isEqualTo(-1);
        assertThat(stored.length).isLessThanOrEqualTo(data.length);
        if (used == WireMethod.CONTEXT && data.length < 1 << 20) {
            assertThat(Arrays.mismatch(SecondOpinion.onContextPayload(stored, data.length), data))
                    .isEqualTo(-1);
        }
        return stored;
    }

    private static byte[] decode(WireMethod method, byte[] stored, int length) throws ArchiveException {
        byte[] block = new byte[length + BlockDecoder.SLACK];
        new BlockDecoder()
                .decode(
                        method,
                        Arrays.copyOf(stored, stored.length + BlockDecoder.SLACK),
                        stored.length,
                        block,
                        length);
        return Arrays.copyOf(block, length);
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void everyShapeComesBackAtEverySmallSize(Method method, int level) throws ArchiveException {
        BlockEncoder encoder = new BlockEncoder(method, level);
        for (Shapes shape : Shapes.values()) {
            for (int length = 0; length < 5000; length += length < 72 ? 1 : length / 2) {
                roundTrip(encoder, shape.make(length, length));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void everyShapeComesBackAroundTheEdgesOfChunks(Method method, int level) throws ArchiveException {
        BlockEncoder encoder = new BlockEncoder(method, level);
        int[] lengths = {
            CHUNK - 1, CHUNK, CHUNK + 1, CHUNK + 31, CHUNK + 32, CHUNK + 33, CHUNK + 34, 2 * CHUNK, 2 * CHUNK + 1
        };
        for (int index = 0; index < lengths.length; index++) {
            roundTrip(encoder, Shapes.MIXED.make(lengths[index], index));
            roundTrip(encoder, Shapes.values()[(index + level) % Shapes.values().length].make(lengths[index], index));
        }
    }

    @Property(seed = "4", tries = 60)
    void mixedDataComesBackAtAnyLevel(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int level)
            throws ArchiveException {
        roundTrip(new BlockEncoder(Method.LZ, level), Shapes.MIXED.make(new Random(seed).nextInt(4 * CHUNK), seed));
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void aBlocksBytesDependOnNeitherEarlierBlocksNorTheRestOfItsBuffer(Method method, int level)
            throws ArchiveException {
        byte[] longer = Shapes.WORDS.make(CHUNK + 9000, 1);
        BlockEncoder used = new BlockEncoder(method, level);
        roundTrip(used, longer);
        ByteWriter again = new ByteWriter();
        WireMethod chosen = used.encode(longer, 50_000, again);

        byte[] fresh = roundTrip(new BlockEncoder(method, level), Arrays.copyOf(longer, 50_000));

        assertThat(chosen.method()).isEqualTo(method);
        assertThat(chosen == WireMethod.STORE ? Arrays.copyOf(longer, 50_000) : again.toArray())
                .isEqualTo(fresh);
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void randomDataIsStored(Method method, int level) {
        assertThat(new BlockEncoder(method, level).encode(Shapes.RANDOM.make(300_000, 5), 300_000, new ByteWriter()))
                .isEqualTo(WireMethod.STORE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void aLongRunTakesAFewBytesAndRepeatedRandomDataIsStoredOnce(int level) throws ArchiveException {
        BlockEncoder encoder = new BlockEncoder(Method.LZ, level);
        assertThat(roundTrip(encoder, new byte[4 << 20])).hasSizeLessThan(48);
        byte[] twice = Arrays.copyOf(Shapes.RANDOM.make(200_000, 6), 400_000);
        System.arraycopy(twice, 0, twice, 200_000, 200_000);
        assertThat(roundTrip(encoder, twice)).hasSizeLessThan(205_000);
    }

    @Test
    void aMatchReachesAcrossTheLargestBlock() throws ArchiveException {
        byte[] block = new byte[64 << 20];
        byte[] ends = Shapes.RANDOM.make(50_000, 8);
        System.arraycopy(ends, 0, block, 0, ends.length);
        System.arraycopy(ends, 0, block, block.length - ends.length, ends.length);
        for (int level : new int[] {3, 9}) {
            assertThat(roundTrip(new BlockEncoder(Method.LZ, level), block).length)
                    .isLessThan(53_000);
        }
    }

    @Test
    void contextsLearnWhatTheByteBeforePredicts() throws ArchiveException {
        // Each byte is one of 16 that its predecessor allows: four bits with the context, and eight without.
        Random random = new Random(9);
        byte[] data = new byte[2_500_000];
        for (int at = 1; at < data.length; at++) {
            data[at] = (byte) (16 * data[at - 1] + random.nextInt(16));
        }
        ContextSavings savings = ContextSavings.of(Arrays.copyOf(data, 100_000));

        assertThat(roundTrip(new BlockEncoder(Method.LZ, 6), data).length)
                .isBetween(data.length / 2, data.length * 65 / 100);
        assertThat(savings.withContexts()).isLessThan(savings.withOneCode() * 85 / 100);
    }

    @ParameterizedTest
    @CsvSource({"X86_CALLS, 0", "ARM64_CALLS, 1", "SAMPLES, 4"})
    void contentPicksItsFilterAndTheBlockIsLeftAsItWas(Shapes shape, int kind) throws ArchiveException {
        byte[] data = shape.make(200_000, 1);

        byte[] stored = roundTrip(new BlockEncoder(Method.LZ, 6), data);

        assertThat(data).isEqualTo(shape.make(200_000, 1));
        assertThat(FilterList.read(new ByteReader(stored, 0, stored.length), data.length))
                .extracting(Filter::kind)
                .containsOnly(kind);
        assertThat(stored.length).isLessThan(roundTrip(new BlockEncoder(Method.LZ, 5), data).length * 85 / 100);
    }

    @Property(seed = "5", tries = 400)
    void everyFilterIsExactOnAnyBytesAndStaysInItsRange(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] tricky = HexFormat.of().parseHex("e8e88b8d053d00ff00ff9497017f80");
        byte[] data = new byte[random.nextInt(300)];
        for (int at = 0; at < data.length; at++) {
            data[at] = tricky[random.nextInt(tricky.length)];
        }
        int start = random.nextInt(data.length + 1);
        Filter filter = new Filter(
                random.nextInt(random.nextBoolean() ? 2 : 34), start, random.nextInt(start, data.length + 1));
        byte[] changed = data.clone();

        filter.apply(changed);
        assertThat(Arrays.equals(changed, 0, start, data, 0, start)).isTrue();
        assertThat(Arrays.equals(changed, filter.end(), data.length, data, filter.end(), data.length))
                .isTrue();
        filter.revert(changed);
        assertThat(changed).isEqualTo(data);
    }

    @Test
    void huffmanCodesComeWithinTwoPercentOfTheEntropy() throws ArchiveException {
        // Two equally likely letters have one bit of entropy each.
        assertThat(roundTrip(new BlockEncoder(Method.HUFFMAN, 3), Shapes.TWO_LETTERS.make(800_000, 7)))
                .hasSizeBetween(100_000, 102_000);
    }

    @Test
    void aHandMadeChunkDecodesAsSpecified() throws ArchiveException {
        // Two literals, then seven bytes at the second recent offset, which is 2.
        assertThat(decode(
                        WireMethod.LZ, HexFormat.of().parseHex("0201" + "006162" + "01aa" + "010100" + "00" + "00"), 9))
                .asString()
                .isEqualTo("ababababa");
    }

    @ParameterizedTest
    @CsvSource({
        "0201 006162 01aa 010101 00 00, outside its block", // offset 3 after two bytes
        "0201 006162 01b2 010100 00 00, outside its block", // a match one byte too long
        "0201 006162 01ab 010100 00 00, outside its block", // three literals of two
        "0201 006162 01aa 0101c2 00 00, cannot be decoded",
        "0201 006162 01aa 00 00 00, do not match",
        "0201 006162 01aa 010100 00 0100, do not end",
        "0201 006162 01aa 010100 010100 00, left over",
        "0201 006162 01aa 010100 00 00 00, left over",
        "0900 03, never sent",
        "0900 04, unknown form",
        "0a00 0161, above the limit",
        "0000, chunk is empty",
        "0900 0061, past the end"
    })
    void aChunkThatBreaksARuleIsRefused(String hex, String reason) {
        assertThatThrownBy(() -> decode(WireMethod.LZ, HexFormat.of().parseHex(hex.replace(" ", "")), 9))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining(reason);
    }
}
