package org.hufar.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick, seeded stand-in for the fuzzer, which also keeps its targets working. */
class MutationTest {
    @ParameterizedTest
    @EnumSource(Target.class)
    void mutatedInputsEndInAResultOrOurOwnException(Target target) throws IOException {
        List<byte[]> seeds =
                target.seeds().stream().filter(seed -> seed.length < 10_000).toList();
        Random random = new Random(target.name().hashCode());
        for (int round = EnumSet.of(Target.RECORDS, Target.HEADERS, Target.SNAPSHOTS, Target.ENCRYPTED)
                                .contains(target)
                        ? 300
                        : 2000;
                round > 0;
                round--) {
            byte[] seed = seeds.get(random.nextInt(seeds.size()));
            byte[] input = Arrays.copyOf(seed, random.nextInt(8) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                input[random.nextInt(input.length)] +=
                        (byte) (random.nextBoolean() ? random.nextInt(3) - 1 : random.nextInt());
            }
            assertThatCode(() -> target.accept(input))
                    .as(() -> HexFormat.of().formatHex(input))
                    .doesNotThrowAnyException();
        }
    }
}
