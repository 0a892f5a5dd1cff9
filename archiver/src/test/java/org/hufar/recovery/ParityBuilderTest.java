package org.hufar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParityBuilderTest {
    /** Multiplies as the specification says, bit by bit. */
    private static int multiply(int left, int right) {
        int product = 0;
        for (int bit = 15; bit >= 0; bit--) {
            product = (product << 1) ^ (product >= 0x8000 ? 0x1100B : 0) ^ ((right >> bit & 1) == 0 ? 0 : left);
        }
        return product;
    }

    private static int inverse(int element) {
        int result = 1;
        for (int squarings = 0, power = element; squarings < 15; squarings++) {
            power = multiply(power, power);
            result = multiply(result, power);
        }
        return result;
    }

    private static int element(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
    }

    /** The cases: one batch; stripes that are added together; more cells than the matrix has columns. */
    @ParameterizedTest
    @CsvSource({"1001, 64, 7, false", "4000001, 4096, 8, false", "4300000, 64, 9, true"})
    void parityIsTheSumThatTheSpecificationDefines(int length, int cellSize, int stripes, boolean known)
            throws IOException {
        Layout layout = new Layout(length, cellSize, stripes, 32, 8);
        byte[] data = new byte[length];
        new SplittableRandom(length).nextBytes(data);
        ParityBuilder builder = known
                ? new ParityBuilder(Runnable::run, layout)
                : new ParityBuilder(Runnable::run, Layout.MAX_STRIPES, CauchyCode.ROWS);
        builder.add(data, length);
        Parity parity = builder.finish(layout);
        byte[] padded = Arrays.copyOf(data, layout.cells() * cellSize);
        int stripe = (layout.cells() - 1) % stripes;
        for (int row : new int[] {0, 5, 31}) {
            for (int at : new int[] {0, cellSize - 2}) {
                int sum = 0;
                for (int cell = stripe; cell < layout.cells(); cell += stripes) {
                    sum ^= multiply(inverse((65_504 + row) ^ (cell % 65_497)), element(padded, cell * cellSize + at));
                }
                assertThat(element(parity.stripes().get(stripe).row(row), at)).isEqualTo(sum);
            }
        }
    }

    @Test
    void aRestartedBuilderKeepsNothingOfTheStretchBefore() throws IOException {
        byte[] data = new byte[2_500_001];
        new SplittableRandom(1).nextBytes(data);
        ParityBuilder reused = new ParityBuilder(Runnable::run, 3, 4);
        for (Layout layout : List.of(
                new Layout(1001, 64, 7, 2, 2),
                new Layout(data.length, 4096, 3, 4, 4),
                new Layout(70_003, 512, 10, 2, 2))) {
            assertSameParity(reused, new ParityBuilder(Runnable::run, 3, 4), data, layout);
            reused.restart();
        }
    }

    @Test
    void aBuilderCanBeRestartedWithAnyLayout() throws IOException {
        byte[] data = new byte[4_500_001];
        new SplittableRandom(2).nextBytes(data);
        ParityBuilder reused = new ParityBuilder(Runnable::run, 1, 1);
        for (Layout layout : List.of(
                new Layout(data.length, 4096, 120, 32, 8),
                new Layout(data.length, 4096, 3, 2, 2),
                new Layout(70_003, 512, 10, 6, 6))) {
            reused.restart(layout);
            assertSameParity(reused, new ParityBuilder(Runnable::run, layout), data, layout);
        }
    }

    private static void assertSameParity(ParityBuilder reused, ParityBuilder fresh, byte[] data, Layout layout)
            throws IOException {
        fresh.add(data, (int) layout.length());
        reused.add(data, (int) layout.length());
        Parity expected = fresh.finish(layout);
        Parity actual = reused.finish(layout);

        assertThat(actual.checksums().digest()).isEqualTo(expected.checksums().digest());
        assertThat(actual.stripes())
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, long[].class)
                .isEqualTo(expected.stripes());
    }

    @Test
    void anyRowsRestoreAsManyCells() {
        Random random = new Random(1);
        for (int count = 1; count <= CauchyCode.ROWS; count++) {
            int[] cells = random.ints(0, Layout.MAX_DEPTH)
                    .distinct()
                    .limit(count)
                    .map(turn -> turn * 120)
                    .toArray();
            int[] rows = random.ints(0, CauchyCode.ROWS).distinct().limit(count).toArray();
            ParityRows sums = new ParityRows(64, CauchyCode.ROWS);
            List<byte[]> contents = new ArrayList<>();
            for (int cell : cells) {
                byte[] content = new byte[64];
                random.nextBytes(content);
                contents.add(content);
                sums.add(new Products(CauchyCode.ROWS).ofCell(cell), content, 0);
            }
            assertThat(CauchyCode.solve(
                            cells, rows, Arrays.stream(rows).mapToObj(sums::row).toList()))
                    .containsExactlyElementsOf(contents);
        }
    }
}
