package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.hufar.ArchiveWriter;
import org.hufar.SampleFiles;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.junit.jupiter.api.Test;

class ResourcesIT extends InDirectory {
    @Test
    void fiveThousandFilesNeedFewDescriptors() throws IOException {
        sh("""
                mkdir d; seq 500000 | split -l 100 -a 4 - d/
                ulimit -n 128
                hufar create a.hufar d -T 16; hufar extract a.hufar -C out -T 16; hufar verify a.hufar --against . -T 16
                """);
        assertRestored();
    }

    @Test
    void randomDataFarLargerThanTheHeapPassesOnSixteenThreads() throws IOException {
        assertThat(sh("""
                set -o pipefail; flags=-Xmx128m
                head -c 600000000 /dev/urandom > random
                hufar create - random -T 16 | hufar extract - -C out -T 16
                cmp random out/random; stat -c %s out/random
                """)).isEqualTo("600000000");
    }

    @Test
    void sparseFileOfFiveGibibytesMakesATinyArchiveAndComesBackSparse() throws IOException {
        sh("mkdir d; echo first > d/f; truncate -s 5G d/f; echo last >> d/f");
        pack();
        unpack().exits(0);
        assertThat(read("a.hufar").length).isLessThan(1 << 20);
        assertThat(sh("cd out/d; head -c 6 f; tail -c 5 f; stat -c %s f")).isEqualTo("first\nlast\n5368709125");
        assertThat(Integer.parseInt(sh("du -k out/d/f | cut -f1"))).isLessThan(200);
    }

    /** Each of these adds ten milliseconds or more to the start. */
    @Test
    void theMainJobLinksNoMethodOfARecordAndCompilesNoRegularExpression() throws IOException {
        String loaded = sh("""
                mkdir -p tree; seq 4000000 > tree/numbers; flags=-verbose:class
                hufar create -q -T2 a.hufar tree; hufar list a.hufar; hufar verify a.hufar; hufar extract -q a.hufar -C out
                """);

        assertThat(loaded.lines().filter(line -> line.matches(".*\\.(cli\\.Main|ObjectMethods|Pattern) .*")))
                .hasSize(4)
                .allMatch(line -> line.contains("Main"));
    }

    @Test
    void longestNamesFitASmallHeap() throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(directory.resolve("a.hufar"))) {
            writer.add(Entry.directory(Name.of("a/".repeat(32_000) + "z")));
            writer.add(Entry.directory(Name.of(("b".repeat(30) + "/").repeat(2000) + "z")));
            writer.finish();
        }
        shell.run("flags=-Xmx32m; hufar verify a.hufar --against .").exits(1, "2 differences");
        shell.run("flags=-Xmx32m; trap 'rm -r out' EXIT; hufar extract a.hufar -C out")
                .exits(4, "2 entries could not be written");
    }

    @Test
    void filesThatShareContentAcrossManyBlocksNeedFewDescriptors() throws IOException {
        byte[] start = SampleFiles.text(150_000, 0);
        Files.createDirectory(directory.resolve("d"));
        for (int file = 0; file < 300; file++) {
            Files.write(
                    Files.write(directory.resolve("d/" + file), start),
                    SampleFiles.text(5000, file),
                    StandardOpenOption.APPEND);
        }

        sh(
                "ulimit -n 128; hufar create --dedup --block-size=64K a.hufar d; hufar extract a.hufar -C out -T 8; hufar verify a.hufar --covers d -T 8");

        assertRestored();
    }

    @Test
    void anUpdateThatMeetsAFullDiskLeavesTheArchiveAsItWas() throws IOException {
        sh("mkdir d; echo a > d/a");
        pack();
        byte[] before = read("a.hufar");

        shell.run("head -c 3000000 /dev/urandom > d/b; trap '' XFSZ; ulimit -f 1000; hufar update a.hufar d")
                .exits(4, "a.hufar: ");

        assertThat(read("a.hufar")).isEqualTo(before);
    }
}
