package org.hufar.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import org.hufar.adaptive.Update;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveTraceTest {
    @ParameterizedTest
    @CsvSource({
        "a-z, LONG_FIRST, aardvark, 00000 1 010001 0000011 0001011 0 10 110001010",
        "a-j, SHORT_FIRST, aabcdad, 000 1 0001 00010 000011 0 1101"
    })
    void fgkSendsTheTextbookBits(String letters, FixedCode fixedCode, String text, String bits) throws IOException {
        Alphabet alphabet = Alphabet.parse(letters);
        AdaptiveTrace trace = new AdaptiveTrace(Update.FGK, alphabet, fixedCode);
        Analysis.of(new ByteArrayInputStream(text.getBytes(UTF_8)), alphabet, trace);
        assertThat(trace.steps()).map(step -> step.path() + step.fixedCode()).containsExactly(bits.split(" "));
        assertThat(trace.bits()).isEqualTo(bits.replace(" ", "")).hasSize((int) trace.totalBits());
    }

    @Test
    void fixedCodesAreTheTextbooks() {
        assertThat(IntStream.range(0, 10).mapToObj(index -> FixedCode.SHORT_FIRST.of(index, 10)))
                .containsExactly("000", "001", "010", "011", "100", "101", "1100", "1101", "1110", "1111");
        assertThat(IntStream.of(0, 19, 20, 25).mapToObj(index -> FixedCode.LONG_FIRST.of(index, 26)))
                .containsExactly("00000", "10011", "1010", "1111");
    }

    @Test
    void longInputIsCountedInFullAndSpelledOutInPart() throws IOException {
        AdaptiveTrace trace = new AdaptiveTrace(Update.VITTER, Alphabet.BYTES, FixedCode.LONG_FIRST);
        Analysis.of(new ByteArrayInputStream(new byte[1_500_000]), Alphabet.BYTES, trace);
        assertThat(trace.totalBits()).isEqualTo(8 + 1_499_999);
        assertThat(trace.bits().length()).isEqualTo(8 + 999_999);
        assertThat(trace.steps()).hasSize(1000);
    }
}
