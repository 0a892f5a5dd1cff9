package org.hufar.benchmarks.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleTest {
    private static final int MIB = 1 << 20;

    @TempDir
    Path corpus;

    @Test
    void slicesComeFromTheMiddleOfEqualShares() throws IOException {
        for (int number = 0; number < 8; number++) {
            byte[] content = new byte[MIB];
            Arrays.fill(content, (byte) number);
            Files.write(corpus.resolve("file" + number), content);
        }
        byte[] sample = Sample.draw(corpus, 4 * MIB);
        assertThat(IntStream.range(0, 4).map(at -> sample[at * MIB])).containsExactly(1, 2, 5, 6);
    }

    @Test
    void smallCorpusIsTakenWhole() throws IOException {
        Files.writeString(corpus.resolve("b"), "second");
        Files.writeString(corpus.resolve("a"), "first ");
        assertThat(Sample.draw(corpus, MIB)).asString(UTF_8).isEqualTo("first second");
    }
}
