package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zips and tars that {@code create} writes, as other programs read them. */
class ForeignCreateTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh("""
                mkdir -p d/sub d/empty out; seq 300000 > d/numbers; head -c 1500000 /dev/urandom > d/sub/noise
                echo run > d/run; chmod 750 d/run; : > d/nothing; ln -s run d/link; echo log > d/x.log
                find d -exec touch -h -d @1600000001 {} +
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            a.zip     # unzip -q a.zip -d out
            a.jar     # bsdtar xpf a.jar -C out
            a.zip     # cat a.zip | bsdtar xOf - d/numbers | cmp - d/numbers; 7z t a.zip; python3 -m zipfile -t a.zip; unzip -q a.zip -d out
            a.tar     # tar xpf a.tar -C out
            a.tgz     # gzip -t a.tgz; 7z t a.tgz; python3 -m tarfile -t a.tgz; bsdtar xpf a.tgz -C out
            a.tar.gz  # tar xzpf a.tar.gz -C out
            a.tar.zst # zstd -dc a.tar.zst | tar xp -C out
            a.txz     # xz -dc a.txz | tar xp -C out
            """)
    void otherProgramsRestoreTheTree(String name, String unpack) throws IOException {
        hufar.run("create @" + name + " -C @ d").exits(0);

        // unzip does not restore the times of links.
        sh(unpack + "; touch -h -d @1600000001 out/d/link");

        assertRestored();
        hufar.run("verify @" + name + " --against @").exits(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar", "tar.gz", "tar.zst"})
    void theBytesDependOnNeitherThreadsNorTimesNorAPipe(String format) throws IOException {
        hufar.run("create @a." + format + " -C @ d --reproducible -T 1").exits(0);
        sh("touch d/run");

        byte[] piped = hufar.run("create - -C @ d --reproducible -T 5 --format " + format)
                .exits(0)
                .bytes();

        assertThat(piped).isEqualTo(read("a." + format));
    }

    @Test
    void eachInputGetsItsOwnZipWithoutWhatIsExcluded() throws IOException {
        sh("mkdir e; echo e > e/f");

        hufar.run("create --each -C @ d e --format zip --output-dir @out --exclude *.log --exclude sub")
                .exits(0);

        assertThat(sh("unzip -Z1 out/d.zip").lines())
                .containsExactly("d/", "d/empty/", "d/link", "d/nothing", "d/numbers", "d/run");
        assertThat(sh("unzip -p out/e.zip e/f")).isEqualTo("e");
    }

    @Test
    void originalsAreRemovedOnceTheZipHoldsThem() throws IOException {
        String before = shell.snapshot("d");

        hufar.run("create @a.zip -C @ d --remove-originals").exits(0);

        sh("test ! -e d; bsdtar xpf a.zip");
        assertThat(shell.snapshot("d")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            a.zip --recovery 5       # recovery records
            a.tar.gz --dedup         # share content
            a.zip --encrypt          # can be encrypted
            a.zip --xattrs           # extended attributes
            a.tgz --method huffman   # method
            a.zip --block-size 1M    # block size
            a.tar -9                 # no levels
            a.tar.bz2                # cannot write .tar.bz2
            a.zip --format rar       # tar.zst
            """)
    void whatAFormatCannotHonourIsRefusedFirst(String words, String reason) throws IOException {
        sh("echo old > " + words.replaceAll(" .*", ""));
        String before = shell.snapshot(".");

        hufar.run("create -f @" + words + " -C @ d").exits(2, reason);

        assertThat(shell.snapshot(".")).isEqualTo(before);
    }
}
