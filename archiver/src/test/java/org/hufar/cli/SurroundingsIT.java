package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.hufar.testing.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The process among descriptors, mounts and variables that are not the usual ones. */
class SurroundingsIT extends InDirectory {
    private static final String NON_BLOCKING = """
            loose() { perl -MFcntl -e 'fcntl($_, F_SETFL, fcntl($_, F_GETFL, 0) | O_NONBLOCK) for STDIN, STDOUT; exec @ARGV' $java -jar "$jar" "$@"; }
            set -o pipefail
            """;

    @BeforeEach
    void makeArchive() throws IOException {
        sh("mkdir d; head -c 3000000 /dev/urandom > d/f");
        pack();
    }

    @Test
    void fullNonBlockingPipeGetsEveryByte() throws IOException {
        Programs.require("perl");
        assertThat(sh(NON_BLOCKING + """
                loose cat a.hufar d/f | { head -c 1; sleep 0.3; cat; } | sha256sum
                loose create -q - d | { head -c 1; sleep 1; cat; } | loose cat - d/f | sha256sum
                """).lines()).hasSize(2).containsOnly(sh("sha256sum < d/f"));
    }

    @Test
    void pipeThatFailsForAnotherReasonThanItsReaderLeavingIsAnError() throws IOException {
        shell.run("true | hufar cat a.hufar d/f >&0").exits(4, "standard output");
    }

    @Test
    void temporaryFilesGoToTmpdir() throws IOException {
        sh("head -c 9000000 /dev/zero > d/big; ln d/big d/twin");
        pack("-f");
        hufar.run("convert @a.hufar @a.zip").exits(0);
        for (String script : List.of("hufar list - < a.zip", "hufar cat - d/twin < a.hufar")) {
            shell.run("export TMPDIR=$PWD/absent; " + script)
                    .exits(4, "cannot make a temporary file in " + directory + "/absent");
            assertThat(sh("mkdir -p tmp; export TMPDIR=$PWD/tmp; " + script + " > /dev/null; ls -A tmp"))
                    .isEmpty();
        }
    }

    @Test
    void bindMountedFileIsOverwrittenInPlace() throws IOException {
        Programs.require("unshare", "mount");
        sh("mkdir -p out/d; touch out/d/f; head -c 4000000 /dev/zero > host");
        assumeTrue(shell.run("unshare -Urm mount --bind host out/d/f").code() == 0, "user namespaces can mount");
        sh(
                "unshare -Urm sh -c \"mount --bind host out/d/f && $java -jar $jar extract a.hufar -C out --overwrite --no-same-owner\"");
        assertThat(read("host")).isEqualTo(read("d/f"));
        assertThat(sh("ls -A out/d")).isEqualTo("f");
    }
}
