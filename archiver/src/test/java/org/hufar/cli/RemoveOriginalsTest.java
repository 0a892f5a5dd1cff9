package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hufar.Hufar;
import org.hufar.model.ArchiveException;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.Output;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoveOriginalsTest extends InDirectory {
    @BeforeEach
    void makeTree() throws IOException {
        sh(
                "mkdir -p d/{sub/deep,void} outside; echo out > outside/o; cd d; echo one > f; ln f sub/h; seq 50000 > sub/deep/big; echo key > .env; ln -s ../outside link");
    }

    private String left() throws IOException {
        return sh("find . -mindepth 1 ! -path './out*' ! -name a.hufar -printf '%P\\n' | sort | paste -sd ' '");
    }

    @Test
    void whatIsRemovedComesBackAsItWas() throws IOException {
        String before = shell.snapshot("d");
        pack("--remove-originals");
        assertThat(left()).isEmpty();
        unpack().exits(0);
        assertThat(shell.snapshot("out/d")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @a.hufar -C @ d/                              | ''
            @a.hufar @d --reproducible                    | ''
            @a.hufar @d --follow-links                    | ''
            @a.hufar -C @d .                              | d
            @d/a.hufar -C @ d                             | d
            @a.hufar -C @ d/f d/link d/sub d/void         | d d/.env
            @a.hufar -C @ d --exclude big                 | d d/sub d/sub/deep d/sub/deep/big
            @a.hufar -C @d f link -C sub deep h           | d d/.env d/sub d/void
            @a.hufar -C @d --no-recursion . sub/deep/big f void link .env sub | d d/sub d/sub/deep d/sub/h
            """)
    void exactlyWhatWasStoredIsRemoved(String words, String expected) throws IOException {
        hufar.run("create --remove-originals " + words).exits(0);
        assertThat(left()).isEqualTo(expected);
        assertThat(sh("cat outside/o")).isEqualTo("out");
    }

    @Test
    void whatCouldNotBeStoredStays() throws IOException {
        sh("mkfifo d/sub/fifo");
        hufar.run("create @a.hufar -C @ d --remove-originals").exits(1, "so it stays");
        assertThat(left()).isEqualTo("d d/sub d/sub/fifo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "/dev/null"})
    void outputThatCannotBeReadBackIsRefused(String archive) throws IOException {
        String before = shell.snapshot(".");
        assertThat(hufar.run("create --remove-originals " + archive + " @d")
                        .exits(2, "must be a file")
                        .bytes())
                .isEmpty();
        assertThat(shell.snapshot(".")).isEqualTo(before);
    }

    /** Cancellation is polled all along, so it can meddle as soon as a condition holds. */
    private Report packMeddling(String condition, String change) throws IOException {
        AtomicBoolean done = new AtomicBoolean();
        Execution meddling = Execution.DEFAULT.withThreads(1).withCancellation(() -> {
            try {
                if (!done.get()) {
                    done.set(shell.run(condition + " && { " + change + "; }").code() == 0);
                }
                return false;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        return Hufar.create(
                Output.of(directory.resolve("a.hufar")),
                List.of(Path.of("d/f"), Path.of("d/sub/deep")),
                CreateOptions.DEFAULT.withDirectory(directory).withRemoveOriginals(true),
                meddling);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [ -e a.hufar ] | cp -p big b; sed s/^49999$/49990/ b > big; touch -r b big; rm b
            [ -e a.hufar ] | chmod +x big
            [ ! -e d/f ]   | echo more >> big
            [ ! -e d/f ]   | cp -p big b; mv b big
            """)
    void fileThatChangesAfterItWasReadStays(String when, String change) throws IOException {
        assertThat(packMeddling(when, "cd d/sub/deep; " + change).problems())
                .map(Problem::toString)
                .containsExactly("d/sub/deep/big: not removed: it has changed since it was read");
        assertThat(left()).contains("d/sub/deep/big").doesNotContain("d/f");
    }

    @Test
    void nothingIsRemovedIfTheDiskGivesBackSomethingElse() throws IOException {
        String before = shell.snapshot("d");
        assertThatThrownBy(
                        () -> packMeddling("[ -e a.hufar ]", "printf xxxx | dd of=a.hufar bs=1 seek=2000 conv=notrunc"))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining("no original was removed");
        assertThat(shell.snapshot("d")).isEqualTo(before);
    }
}
