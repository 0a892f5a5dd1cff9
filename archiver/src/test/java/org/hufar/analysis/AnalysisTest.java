package org.hufar.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.hufar.model.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a=5,b=9,c=12,d=13,e=16,f=45 | 224", "1,2,4,1 | 14", "20,30,12,38 | 194", "52,31,17 | 148",
                "52,10,25,13 | 171", "47,10,25,18 | 181", "32,20,26,22 | 200", "5,2,1,3 | 20"
            })
    void textbookWeightsCostTheTextbookBits(String weights, long bits) throws IOException {
        Analysis analysis = Analysis.ofWeights(weights);
        assertThat(analysis.huffmanBits()).isEqualTo(bits);
        assertThat(analysis.canonicalBits()).isEqualTo(bits);
    }

    @ParameterizedTest
    @CsvSource({"KAKAKABAB, 14", "BAHBAHBACHA, 22"})
    void textbookTextsCostTheTextbookBits(String text, long bits) throws IOException {
        assertThat(analyze(text.getBytes(UTF_8)).huffmanBits()).isEqualTo(bits);
    }

    @Test
    void classicExampleGetsTheTextbookCodes() throws IOException {
        Analysis analysis = Analysis.ofWeights("a=5,b=9,c=12,d=13,e=16,f=45");
        assertThat(analysis.codes())
                .map(code -> code.symbol().name() + " " + code.classic() + " " + code.canonical())
                .containsExactly("f 0 0", "e 111 110", "d 101 101", "c 100 100", "b 1101 1111", "a 1100 1110");
        assertThat(analysis.fixedBits()).isEqualTo(300);
        assertThat(analysis.tree().merges()).map(Node::weight).containsExactly(14L, 25L, 30L, 55L, 100L);
    }

    @Test
    void powersOfTwoReachTheEntropy() throws IOException {
        Analysis analysis = Analysis.ofWeights("1,2,4,1");
        assertThat(analysis.bitsPerSymbol()).isEqualTo(1.75);
        assertThat(analysis.entropy()).isCloseTo(1.75, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"'20,30,12,38', 4.124, 0.7575", "'52,31,17', 5.405, 0.815"})
    void ratioAndRedundancyAreAgainstEightBits(String weights, double ratio, double redundancy) throws IOException {
        assertThat(Analysis.ofWeights(weights).ratio()).isCloseTo(ratio, within(0.0005));
        assertThat(Analysis.ofWeights(weights).redundancy()).isEqualTo(redundancy);
    }

    @Test
    void mergedNodesGoBackIntoTheHeapInOrder() throws IOException {
        assertThat(Analysis.ofWeights("32,20,26,22").codes())
                .map(code -> code.classic().length())
                .containsOnly(2);
    }

    @Test
    void onlyTheCanonicalCodeIsLimitedInLength() throws IOException {
        Analysis analysis = Analysis.ofWeights("1,1,2,4,8,16,32,64,128,256,512,1024,2048,4096");
        Analysis.Code rarest = analysis.codes().get(13);
        assertThat(rarest.classic()).hasSize(13);
        assertThat(rarest.canonical()).hasSize(11);
        assertThat(analysis.canonicalBits()).isGreaterThan(analysis.huffmanBits());
    }

    @Test
    void emptyInputCostsNothingAndALoneSymbolOneBitEach() throws IOException {
        assertThat(analyze(new byte[0]))
                .extracting(
                        Analysis::huffmanBits,
                        Analysis::entropy,
                        Analysis::bitsPerSymbol,
                        Analysis::ratio,
                        Analysis::redundancy)
                .containsExactly(0L, 0.0, 0.0, 1.0, 0.0);
        assertThat(analyze(new byte[5]))
                .extracting(Analysis::huffmanBits, Analysis::canonicalBits, Analysis::fixedBits, Analysis::entropy)
                .containsExactly(5L, 5L, 5L, 0.0);
    }

    @Test
    void entropyAlongTheDataShowsWhereItChanges() throws IOException {
        int half = 1 << 20;
        byte[] data = new byte[2 * half + 3];
        for (int index = half; index < data.length; index++) {
            data[index] = (byte) index;
        }
        Analysis analysis = analyze(data);
        assertThat(analysis.symbols()).isEqualTo(data.length);
        assertThat(analysis.stretches()).hasSizeBetween(64, 128);
        long position = 0;
        for (EntropyRange stretch : analysis.stretches()) {
            assertThat(stretch.start()).isEqualTo(position);
            assertThat(stretch.entropy()).isCloseTo(position < half ? 0 : 8, within(0.001));
            position = stretch.end();
        }
        assertThat(position).isEqualTo(data.length);
    }

    @Test
    void textIsBytesUnlessAnAlphabetMakesItCharacters() throws IOException {
        byte[] text = "éé😀".getBytes(UTF_8);
        assertThat(analyze(text).symbols()).isEqualTo(8);
        assertThat(Analysis.of(new ByteArrayInputStream(text), Alphabet.parse("à-ÿ😀-"), null)
                        .codes())
                .map(code -> code.symbol().name() + code.symbol().count())
                .containsExactly("é2", "😀1");
    }

    @Test
    void separatorsCanBeSymbolsAndZeroWeightsAreLeftOut() throws IOException {
        assertThat(Analysis.ofWeights(",=4,==3, =2, the = 1,x=0").codes())
                .map(code -> code.symbol().name())
                .containsExactly(",", "=", " ", "the");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a=", "a=-1", "a=0.5", "a=1,a=2", "a=1,b", "1,,2", "a=99999999999999999999"})
    void malformedWeightsAreRefused(String weights) {
        assertThatThrownBy(() -> Analysis.ofWeights(weights)).isInstanceOf(RefusedException.class);
    }

    @Test
    void moreThan256WeightsAreRefused() {
        assertThatThrownBy(() -> Analysis.ofWeights("1,".repeat(256) + "1")).hasMessageContaining("at most 256");
    }

    @ParameterizedTest
    @CsvSource({"'', empty", "z-a, backwards", "a-zq, q twice", "a-я, at most 256"})
    void malformedAlphabetsAreRefused(String alphabet, String complaint) {
        assertThatThrownBy(() -> Alphabet.parse(alphabet))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(complaint);
    }

    private static Analysis analyze(byte[] data) throws IOException {
        return Analysis.of(new ByteArrayInputStream(data), Alphabet.BYTES, null);
    }
}
