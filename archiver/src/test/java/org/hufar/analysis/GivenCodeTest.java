package org.hufar.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.hufar.model.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GivenCodeTest {
    @ParameterizedTest
    @CsvSource({"'E=01,I=00,C=10,A=111,H=110', ACE, 1111001", "'A=0,B=10,C=11', CAB, 11010", "'é=0,😀=1', 😀é, 10"})
    void prefixCodesWorkBothWays(String list, String text, String bits) throws IOException {
        GivenCode code = GivenCode.parse(list);
        assertThat(code.clashes()).isEmpty();
        assertThat(code.encode(text)).isEqualTo(bits);
        assertThat(code.decode(bits)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "'a=00,b=01,c=0,d=1', '[c=0 is a prefix of a=00, c=0 is a prefix of b=01]'",
        "'A=0,B=01,C=11', [A=0 is a prefix of B=01]",
        "'A=1,B=0,C=1', [A=1 is the same as C=1]"
    })
    void clashesAreNamed(String list, String clashes) throws IOException {
        assertThat(GivenCode.parse(list).clashes()).hasToString(clashes);
    }

    @ParameterizedTest
    @CsvSource({"0 1, 1 is left", "011, 'no code starts with 11, found at bit 2'", "02, only 0"})
    void undecodableBitsAreRefused(String bits, String complaint) {
        assertThatThrownBy(() -> GivenCode.parse("A=0,B=10").decode(bits))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "A", "A=", "A=2", "AB=0", "A=0,A=1", "B=0"})
    void malformedOrIncompleteCodesAreRefused(String list) {
        assertThatThrownBy(() -> GivenCode.parse(list).encode("A")).isInstanceOf(RefusedException.class);
    }
}
