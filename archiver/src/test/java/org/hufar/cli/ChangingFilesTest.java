package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.Hufar;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A notice about a dangling link comes in the middle of the walk, when earlier files are known and not yet read. */
class ChangingFilesTest extends InDirectory {
    private Report packWhile(String change) throws IOException {
        Listener meddler = new Listener() {
            @Override
            public void onProblem(Problem problem) {
                try {
                    if (problem.kind() == Problem.Kind.NOTICE) {
                        sh(change);
                    }
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        };
        sh("ln -s nowhere d/link; echo fine > d/other");
        return Hufar.create(
                Output.of(directory.resolve("a.hufar")),
                List.of(Path.of("d")),
                CreateOptions.DEFAULT
                        .withDirectory(directory)
                        .withFollowLinks(true)
                        .withCompression(Compression.DEFAULT.withBlockSize(64 << 10)),
                Execution.DEFAULT.withThreads(1).withListener(meddler));
    }

    @ParameterizedTest
    @CsvSource({
        "1000, echo more >> d/f",
        "1000, truncate -s 10 d/f",
        "1000, touch -d @5 d/f",
        "100000, echo more >> d/f",
        "100000, truncate -s 10 d/f",
        "100000, cp -p d/f g; mv g d/f",
        "100000, rm d/f"
    })
    void fileThatChangesIsNamedAndMarked(int size, String change) throws IOException {
        sh("mkdir d; head -c " + size + " /dev/urandom > d/f");
        assertThat(packWhile(change).problems()).extracting(Problem::name).containsExactly(Name.of("d/f"));
        assertThat(names("-l", "d/f")).singleElement().asString().endsWith("(suspect)");
        unpack().exits(1, "d/f: it changed while it was archived");
        hufar.reading(read("a.hufar")).run("extract - -C @piped").exits(1, "d/f: it changed while it was archived");
        hufar.run("verify @a.hufar").exits(1);
        assertThat(sh("cat out/d/other")).isEqualTo("fine");
    }

    @Test
    void filesThatVanishAreNamedAndLeftOut() throws IOException {
        sh("mkdir d; echo x > d/f; echo y > d/more");
        assertThat(packWhile("rm d/f d/more").problems())
                .extracting(Problem::name)
                .containsExactlyInAnyOrder(Name.of("d/f"), Name.of("d/more"));
        assertThat(names()).containsExactly("d", "d/link", "d/other");
        hufar.run("verify @a.hufar").exits(0);
    }
}
