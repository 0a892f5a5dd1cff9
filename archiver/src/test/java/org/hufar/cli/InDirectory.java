package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hufar.testing.Outcome;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that has a directory, a shell in it, and hufar in this JVM. */
abstract class InDirectory {
    @TempDir
    Path directory;

    Shell shell;
    InProcess hufar;

    @BeforeEach
    void enterDirectory() {
        shell = new Shell(directory);
        hufar = new InProcess(directory);
    }

    String sh(String script) throws IOException {
        return shell.sh(script);
    }

    byte[] read(String file) throws IOException {
        return Files.readAllBytes(directory.resolve(file));
    }

    /** Packs {@code d} into {@code a.hufar}. */
    void pack(String... options) {
        hufar.run("create @a.hufar -C @ d", options).exits(0);
    }

    /** Unpacks {@code a.hufar} into {@code out}. */
    Outcome unpack(String... options) {
        return hufar.run("extract @a.hufar -C @out", options);
    }

    /** Lists {@code a.hufar}. */
    List<String> names(String... options) {
        return hufar.run("list @a.hufar", options).exits(0).lines();
    }

    void assertRestored() throws IOException {
        assertThat(shell.snapshot("out/d")).isEqualTo(shell.snapshot("d"));
    }
}
