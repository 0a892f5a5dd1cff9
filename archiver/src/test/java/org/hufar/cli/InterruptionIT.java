package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterruptionIT extends InDirectory {
    /** Job control keeps a background job from ignoring SIGINT. */
    private static final String SIGNAL = """
            set -m
            $java -jar "$jar" %s & job=$!
            %s
            until [ -n "$(find . -name '.hufar-*' -size +0)" ]; do kill -0 $job; sleep 0.02; done
            kill -%s $job; wait $job
            """;

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143", "KILL, 137"})
    void signalDuringCreateLeavesTheOlderArchive(String signal, int code) throws IOException {
        sh("mkdir d; head -c 500K /dev/urandom > d/a; truncate -s 500G d/endless; echo older > a.hufar");
        shell.run(SIGNAL.formatted("create -f a.hufar d", "", signal)).exits(code);
        assertThat(sh("cat a.hufar")).isEqualTo("older");
        assertThat(sh("find . -name '.hufar-*' | wc -l")).isEqualTo(signal.equals("KILL") ? "1" : "0");
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143", "KILL, 137"})
    void signalDuringExtractionFromAStalledPipeLeavesTheOlderFile(String signal, int code) throws IOException {
        sh("mkdir -p d out/d; head -c 4M /dev/urandom > d/f; echo older > out/d/f; mkfifo pipe");
        pack("--block-size=64K");
        shell.run(SIGNAL.formatted("extract pipe -C out --overwrite", "exec 3> pipe; head -c 3M a.hufar >&3", signal))
                .exits(code);
        assertThat(sh("cat out/d/f")).isEqualTo("older");
        assertThat(sh("find . -name '.hufar-*' | wc -l")).isEqualTo(signal.equals("KILL") ? "1" : "0");
    }

    @Test
    void signalDuringExtractionIntoANewDirectoryKeepsTheFinishedFilesAlone() throws IOException {
        sh("mkdir d; echo done > d/a; head -c 4M /dev/urandom > d/f; mkfifo pipe");
        pack("--block-size=64K");
        shell.run(SIGNAL.formatted("extract pipe -C out", "exec 3> pipe; head -c 3M a.hufar >&3", "TERM"))
                .exits(143);
        assertThat(sh("find out -mindepth 1; cat out/d/a")).isEqualTo("out/d\nout/d/a\ndone");
    }

    @Test
    void fullDiskEvenOnTheLastWriteLeavesWhatWasThere() throws IOException {
        sh("mkdir -p d out/d; head -c 1000K /dev/urandom > d/f; echo older | tee b.hufar out/d/f");
        pack();
        for (int kibibytes : new int[] {100, (read("a.hufar").length - 1) / 1024}) {
            shell.run("ulimit -f " + kibibytes + "; hufar create -f b.hufar d").exits(4, "b.hufar: file too large");
        }
        shell.run("ulimit -f 999; hufar extract a.hufar -C out --overwrite").exits(4, "d/f: file too large");
        assertThat(sh("cat b.hufar out/d/f; find . -name '.hufar-*'")).isEqualTo("older\nolder");
        shell.run("hufar list a.hufar > /dev/full").exits(4, "standard output: no space left");
        shell.run("hufar create - d > /dev/full").exits(4, "standard output: no space left");
    }
}
