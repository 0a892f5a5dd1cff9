package org.hufar.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hufar.Hufar;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.model.Selection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThroughHufarTest {
    private static final String DESCRIBE =
            "find t -printf '%p %y %m %l %Ts\\n' | sort; find t -type f | sort | xargs cksum";

    private Scratch scratch;

    @BeforeEach
    void useDirectory(@TempDir Path directory) {
        scratch = new Scratch(directory);
    }

    private Report convert(Input from, String to) throws IOException {
        return Hufar.convert(from, Output.of(scratch.path(to)), Compression.DEFAULT, Execution.DEFAULT);
    }

    private Input file(String name) {
        return Input.of(scratch.path(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar czf out t", "zip -qry - t > out", "7z a -snl o.7z t; mv o.7z out"})
    void anArchiveIsVerifiedPrintedAndExtracted(String script) throws IOException {
        byte[] archive = scratch.withTree().make(script);
        ByteArrayOutputStream printed = new ByteArrayOutputStream();

        Hufar.cat(file("out"), List.of(Name.of("t/a.txt")), printed, Execution.DEFAULT);
        Input pipe = Input.of(new ByteArrayInputStream(archive));
        Report report = Hufar.extract(pipe, scratch.path("x"), ExtractOptions.DEFAULT, Execution.DEFAULT);

        assertThat(Hufar.verify(scratch.path("out")).ok()).isTrue();
        assertThat(printed).hasToString("hello");
        assertThat(report.ok()).isTrue();
        assertThat(scratch.sh("cd x; " + DESCRIBE)).isEqualTo(scratch.sh(DESCRIBE));
    }

    @Test
    void aTreeSurvivesConversionThroughEveryFormat() throws IOException {
        scratch.withTree().sh("ln t/a.txt t/second; touch -d @1600000001 t; tar cJf 0 t");

        convert(file("0"), "1.hufar");
        convert(file("1.hufar"), "2.tar");
        convert(file("2.tar"), "3.zip");
        convert(file("3.zip"), "4.tgz");

        assertThat(scratch.sh("tar tvf 2.tar")).containsOnlyOnce("link to");
        assertThat(scratch.sh("mkdir x; cd x; tar xpf ../4.tgz; " + DESCRIBE)).isEqualTo(scratch.sh(DESCRIBE));
    }

    @Test
    void aHardLinkInAPipedTarIsNamedAndTheZipIsSoundWithoutIt() throws IOException {
        byte[] tar = new CraftedTar()
                .file("a", "x")
                .member("b", '1', "a", "")
                .file("c", "y")
                .bytes();

        Report report = convert(Input.of(new ByteArrayInputStream(tar)), "o.zip");

        assertThat(report.problems()).extracting(Problem::name).containsExactly(Name.of("b"));
        assertThat(scratch.sh("unzip -Z1 o.zip; unzip -p o.zip")).isEqualTo("a\nc\nxy");
    }

    @Test
    void theSecondNameAloneGetsTheContent() throws IOException {
        scratch.make("printf x > a; ln a b; tar czf out a b");

        Hufar.extract(
                file("out"),
                scratch.path("x"),
                ExtractOptions.DEFAULT.withSelection(Selection.of("b")),
                Execution.DEFAULT);

        assertThat(scratch.sh("ls x; cat x/b")).isEqualTo("b\nx");
    }

    @ParameterizedTest
    @ValueSource(strings = {"o.hufar", "o.zip", "o.tar"})
    void aDamagedArchiveIsNotConverted(String output) throws IOException {
        scratch.make("seq 99999 > a; tar cf out a; truncate -s 400000 out");

        assertThatThrownBy(() -> convert(file("out"), output))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining("ends too early");
        assertThat(scratch.sh("ls -A")).isEqualTo("a\nout\n");
    }

    @Test
    void aFileWithAWrongChecksumNeverGetsItsName() throws IOException {
        Files.write(
                scratch.path("out"),
                new CraftedZip()
                        .file("bad", "x")
                        .declare(16, 0)
                        .file("good", "y")
                        .bytes());

        assertThatThrownBy(() -> Hufar.extract(scratch.path("out"), scratch.path("x")))
                .isInstanceOf(ArchiveException.class);
        assertThat(scratch.sh("ls -A x")).isEqualTo("good\n");
        assertThat(Hufar.verify(scratch.path("out")).damagedFiles()).containsExactly(Name.of("bad"));
    }

    @Test
    void hostileNamesAndLinksChangeNothingOutside() throws IOException {
        scratch.sh("mkdir outside; printf mine > outside/f");
        String outside = scratch.path("outside").toString();
        List<byte[]> archives = List.of(
                new CraftedTar().file("../outside/f", "evil").bytes(),
                new CraftedTar().pax("path=" + outside + "/f").file("f", "evil").bytes(),
                new CraftedTar()
                        .member("l", '2', "../outside", "")
                        .file("l/f", "evil")
                        .bytes(),
                new CraftedTar()
                        .member("l", '2', "../outside/f", "")
                        .file("l", "evil")
                        .bytes(),
                new CraftedTar()
                        .member("h", '1', "../outside/f", "")
                        .file("h", "evil")
                        .bytes(),
                new CraftedTar()
                        .member("l", '2', "../outside", "")
                        .member("h", '1', "l/f", "")
                        .bytes(),
                new CraftedTar()
                        .member("l", '2', "../outside", "")
                        .member("l/", '5', "", "")
                        .bytes(),
                new CraftedTar()
                        .member(".", '2', "../outside", "")
                        .file("f", "evil")
                        .bytes(),
                new CraftedZip().file("a/../../outside/f", "evil").bytes(),
                new CraftedZip()
                        .from(CraftedZip.DOS, 0)
                        .file("..\\outside\\f", "evil")
                        .bytes(),
                new CraftedZip().file("..\0/outside/f", "evil").bytes(),
                new CraftedZip().link("l", outside).file("l/f", "evil").bytes());
        String state = "find outside -printf '%p %m %n %T@\\n'; cat outside/f";
        String before = scratch.sh(state);
        ExtractOptions overwrite = ExtractOptions.DEFAULT.withExisting(ExtractOptions.Existing.OVERWRITE);

        for (int i = 0; i < archives.size(); i++) {
            try {
                Hufar.extract(
                        Input.of(new ByteArrayInputStream(archives.get(i))),
                        scratch.path("x" + i),
                        overwrite,
                        Execution.DEFAULT);
            } catch (ArchiveException refused) {
                assertThat(refused).hasMessageContaining("unsafe");
            }
            assertThat(scratch.sh(state)).as("after archive %d", i).isEqualTo(before);
        }
    }

    @Test
    void theSizeLimitStopsASparseBomb() throws IOException {
        Files.write(
                scratch.path("out"),
                new CraftedTar()
                        .pax("GNU.sparse.size=" + (1L << 43), "GNU.sparse.map=0,1")
                        .file("bomb", "x")
                        .bytes());
        ExtractOptions limited = ExtractOptions.DEFAULT.withMaxSize(1 << 20);

        assertThatThrownBy(() -> Hufar.extract(file("out"), scratch.path("x"), limited, Execution.DEFAULT))
                .isInstanceOf(RefusedException.class);
        assertThat(scratch.path("x/bomb")).doesNotExist();
    }
}
