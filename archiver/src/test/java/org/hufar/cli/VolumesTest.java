package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolumesTest extends InDirectory {
    @BeforeEach
    void packInVolumes() throws IOException {
        java.util.Random random = new java.util.Random(1);
        Files.createDirectory(directory.resolve("d"));
        for (int file = 10; file < 30; file++) {
            byte[] noise = new byte[40_000];
            random.nextBytes(noise);
            Files.write(directory.resolve("d/" + file), noise);
        }
        pack("--split", "200K", "--block-size", "64K");
    }

    @Test
    void joinedTheyAreTheArchiveAndReadersTakeTheFirst() throws IOException {
        hufar.run("create @whole.hufar -C @ d --block-size 64K").exits(0);

        assertThat(sh("cat a.hufar.* | cmp - whole.hufar; stat -c %s a.hufar.00[1-3] | uniq; ls -A | wc -l"))
                .isEqualTo("204800\n6");
        hufar.run("verify @a.hufar.001 --covers @d").exits(0);
        hufar.run("extract @a.hufar.001 -C @out").exits(0);
        assertRestored();
        try (org.hufar.ArchiveReader reader = org.hufar.ArchiveReader.open(directory.resolve("a.hufar.001"))) {
            assertThat(reader.newInputStream(reader.find("d/29").orElseThrow())).hasBinaryContent(read("d/29"));
        }
    }

    @ParameterizedTest
    @CsvSource({"001, 002", "002, 001", "004, 001"})
    void aMissingVolumeIsNamedAndTheRestIsSalvaged(String lost, String given) throws IOException {
        sh("rm a.hufar." + lost);

        Outcome verified = hufar.run("verify @a.hufar." + given).exits(3);
        hufar.run("extract --salvage @a.hufar." + given + " -C @out").exits(3, "a.hufar." + lost + " is missing");

        assertThat(verified.out() + verified.err()).contains("a.hufar." + lost + " is missing");
        assertThat(sh("for f in out/d/*; do cmp $f ${f#out/}; echo $f; done").lines())
                .hasSizeBetween(11, 16);
    }

    @Test
    void enoughParityRebuildsAMissingVolume() throws IOException {
        pack("-f", "--split", "100K", "--recovery", "40%");
        sh("cat a.hufar.* > whole; rm a.hufar.003");

        hufar.run("repair @a.hufar.001 -o @repaired.hufar");

        assertThat(read("repaired.hufar")).isEqualTo(read("whole"));
    }

    @Test
    void aShorterSetReplacesAllOfALongerOneOnlyIfAsked() throws IOException {
        String before = shell.snapshot(".");
        hufar.run("create @a.hufar -C @ d --split 500K").exits(2, "use -f");
        hufar.run("update @a.hufar.001 -C @ d").exits(2, "volumes cannot be changed");
        hufar.run("create - -C @ d --split 500K").exits(2, "need a name");
        hufar.run("create @b.zip -C @ d --split 500K").exits(2, "can be split");
        hufar.run("convert -f @a.hufar.001 @a.hufar --split 500K").exits(2, "also an input");
        assertThat(shell.snapshot(".")).isEqualTo(before);

        hufar.run("create -f @a.hufar -C @ . --split 500K").exits(0);

        assertThat(sh("ls -A")).isEqualTo("a.hufar.001\na.hufar.002\nd");
        assertThat(hufar.run("list @a.hufar.001").exits(0).lines()).hasSize(21);
    }

    @Test
    void wholeArchivesWithNumbersForNamesStayApart() throws IOException {
        hufar.run("create @day.hufar.001 -C @d 10").exits(0);
        hufar.run("create @day.hufar.002 -C @d 11").exits(0);

        assertThat(hufar.run("list @day.hufar.001").exits(0).lines()).containsExactly("10");
        hufar.run("create -f @day.hufar -C @ d --split 1M").exits(2, "whole archive");
    }

    @Test
    void aCutArchiveWithANumberForANameIsNoVolume() throws IOException {
        sh("cat a.hufar.00[12] > day.hufar.007");

        Outcome verified = hufar.run("verify @day.hufar.007").exits(3);

        assertThat(verified.out() + verified.err()).doesNotContain("volume");
    }

    @Test
    void aFarNumberIsNotTheLastOfThousandsOfMissingVolumes() throws IOException {
        sh("cp a.hufar.002 day.hufar.261221");

        Outcome listed = hufar.run("list @day.hufar.261221").exits(3);

        assertThat(listed.err()).doesNotContain("volume");
    }

    @Test
    void originalsGoOnlyAfterAllVolumesAreRead() throws IOException {
        pack("-f", "--split", "300K", "--remove-originals");

        assertThat(sh("ls -A")).isEqualTo("a.hufar.001\na.hufar.002\na.hufar.003");
    }
}
