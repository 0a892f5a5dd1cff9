package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest extends InDirectory {
    @BeforeEach
    void makeTrees() throws IOException {
        sh(
                "mkdir to; for name in a b c e; do mkdir -p d/$name/sub; seq 20000 | sed s/^/$name/ > d/$name/sub/f; done; echo lone > d/g.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-T1", "-T4"})
    void eachPathGetsTheArchiveThatItWouldGetAloneAndAllComeBack(String threads) throws IOException {
        hufar.run("create --each --output-dir @to -C @ d/a d/b/ d/c d/e d/g.txt " + threads)
                .exits(0);
        assertThat(hufar.run("create - -C @ d/b").bytes()).isEqualTo(read("to/b.hufar"));
        String all = " @to/g.txt.hufar @to/a.hufar @to/b.hufar @to/c.hufar @to/e.hufar " + threads;
        assertThat(hufar.run("verify" + all).exits(0).lines())
                .map(line -> line.replaceAll(".*/|\\..*", ""))
                .containsExactly("g", "a", "b", "c", "e");
        hufar.run("extract --each -C @out" + all).exits(0);
        assertRestored();
        assertThat(sh("ls -A out")).isEqualTo("d");
    }

    @Test
    void pathsMayAllComeFromAList() throws IOException {
        hufar.reading("a\nb\n".getBytes(UTF_8))
                .run("create --each --output-dir @to -C @d --files-from -")
                .exits(0);
        assertThat(sh("ls to")).isEqualTo("a.hufar\nb.hufar");
    }

    @Test
    void oneFailureIsNamedAndStopsNoOther() throws IOException {
        sh("mkfifo d/c/fifo; touch to/b.hufar");
        hufar.run("create --each --output-dir @to -C @d a absent b c e -T4")
                .exits(2, "absent.hufar: ", "b.hufar: already exists", "c.hufar: c/fifo: skipped");
        hufar.run("extract --each -C @out @to/a.hufar @to/b.hufar @to/e.hufar -T4")
                .exits(3, "b.hufar: not an archive");
        assertThat(sh("ls -A to out | paste -sd ' '")).isEqualTo("out: a e  to: a.hufar b.hufar c.hufar e.hufar");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --each --output-dir @to @d/a/sub @d/b @d/c/sub/ | would both be packed into
            --each --output-dir @d/a @d/b @d                | would be written into it
            --each --output-dir @to -f @d/a @to/a.hufar     | the output is also an input
            --each --output-dir @absent @d/a                | no such directory
            --output-dir @to @x.hufar @d/a                  | needs --each
            """)
    void batchThatWouldGetInItsOwnWayIsRefusedFirst(String words, String message) throws IOException {
        String before = shell.snapshot(".");
        hufar.run("create " + words).exits(2, message);
        assertThat(shell.snapshot(".")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"-q, 1, 1", "--skip-existing, 0, 1", "--overwrite, 0, 6"})
    void archivesThatShareNamesEndAsIfExtractedOneAfterTheOther(String option, int code, int winner)
            throws IOException {
        StringBuilder archives = new StringBuilder();
        for (int number = 1; number <= 6; number++) {
            // The earlier an archive, the longer it takes.
            sh("rm -rf d top; mkdir -p d/sub; echo %d | tee top d/sub/same > d/sub/own%d; seq %d > d/a%d"
                    .formatted(number, number, 600_000 / number / number, number));
            hufar.run("create @to/" + number + " -C @ d top").exits(0);
            archives.append(" @to/").append(number);
        }
        hufar.run("extract --each -T8 -C @out " + option + archives).exits(code);
        assertThat(sh("cd out; cat top d/sub/same d/sub/own* | paste -sd ''; find . -name '.hufar*'"))
                .isEqualTo("" + winner + winner + "123456");
    }

    @Test
    void linkOfAnEarlierArchiveLeadsNoLaterOneOutside() throws IOException {
        sh(
                "mkdir outside one; ln -s ../outside one/d; seq 900000 > one/slow; ln -s f d/a/link; ln d/g.txt d/twin; chmod 700 d");
        hufar.run("create @to/1 -C @one d slow").exits(0);
        hufar.run("create @to/2 -C @ d").exits(0);
        assertThat(hufar.run("extract --each -T4 -C @out @to/1 @to/2").code()).isIn(1, 4);
        assertThat(sh("stat -c %a outside; ls -A outside out | paste -sd ' '")).isEqualTo("755\nout: d slow  outside:");
    }
}
