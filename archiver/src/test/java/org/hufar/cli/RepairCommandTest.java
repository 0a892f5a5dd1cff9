package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.hufar.codec.Shapes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairCommandTest {
    @TempDir
    Path directory;

    private InProcess hufar;
    private byte[] original;

    @BeforeEach
    void pack() throws IOException {
        hufar = new InProcess(directory);
        Files.write(directory.resolve("data"), Shapes.RANDOM.make(1 << 20, 1));
        hufar.run("create @a.hufar -C @. data --recovery 5%").exits(0);
        original = Files.readAllBytes(directory.resolve("a.hufar"));
    }

    private byte[] wipe(int from, int length) throws IOException {
        byte[] damaged = original.clone();
        Arrays.fill(damaged, from, from + length, (byte) 0);
        Files.write(directory.resolve("a.hufar"), damaged);
        return damaged;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500_000})
    void aBurstIsReportedAsRepairableAndRepairedByteForByte(int from) throws IOException {
        byte[] damaged = wipe(from, 20_000);

        hufar.run("verify @a.hufar").exits(3, "hufar repair");
        assertThat(hufar.run("verify --json @a.hufar").exits(3).out())
                .contains("\"repairable\": true")
                .doesNotContain("\"data\"");
        hufar.run("extract @a.hufar -C @out").exits(3, "every file came back", "hufar repair");
        hufar.run("repair @a.hufar -o @b.hufar").exits(0);

        assertThat(directory.resolve("b.hufar")).hasBinaryContent(original);
        assertThat(directory.resolve("a.hufar")).hasBinaryContent(damaged);
    }

    @Test
    void tooMuchDamageLeavesNoOutputAndPointsToSalvage() throws IOException {
        wipe(1000, 300_000);

        assertThat(hufar.run("verify --json @a.hufar").exits(3).out()).contains("\"repairable\": false");
        hufar.run("repair @a.hufar -o @b.hufar").exits(3, "--salvage");

        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("data", "a.hufar");
    }

    @Test
    void theDamagedArchiveIsNeverItsOwnOutput() throws IOException {
        byte[] damaged = wipe(1000, 10);

        hufar.run("repair @a.hufar -o @a.hufar -f").exits(2, "also an input");
        hufar.run("repair @a.hufar").exits(2, "-o OUT");

        assertThat(directory.resolve("a.hufar")).hasBinaryContent(damaged);
    }

    @Test
    void aTarIsNeitherCalledCheckedNorSentToSalvage() throws IOException {
        hufar.run("convert @a.hufar @a.tar").exits(0);
        hufar.run("verify @a.tar").exits(0, "no checksums for content");
        Files.write(directory.resolve("a.tar"), Arrays.copyOf(Files.readAllBytes(directory.resolve("a.tar")), 9000));
        assertThat(hufar.run("verify @a.tar").exits(3).err()).doesNotContain("--salvage");
    }
}
