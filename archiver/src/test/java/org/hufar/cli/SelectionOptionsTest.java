package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionOptionsTest extends InDirectory {
    @BeforeEach
    void makeArchive() throws IOException {
        sh(
                "mkdir -p d/build d/src/build d/logs; cd d; for name in a.log b.txt build/x src/x src/build/y logs/c.log logs/build; do echo $name > $name; done");
        hufar.run("create @a.hufar -C @d .").exits(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b.txt        | b.txt
            ./b.txt      | b.txt
            build        | build build/x
            build/       | build build/x src/build src/build/y
            *.log        | a.log logs/c.log
            /*.log       | a.log
            **/x         | build/x src/x
            src/**       | src/build src/build/y src/x
            [a-b].???    | a.log b.txt
            [!a].log     | logs/c.log
            """)
    void patternIsANameOrAGlob(String pattern, String expected) {
        assertThat(names(pattern)).containsExactly(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.log build/       | b.txt logs logs/build src src/x
            build              | a.log b.txt logs logs/c.log src src/x
            /build src logs    | a.log b.txt
            * !*/ !*.log       | a.log build logs logs/c.log src src/build
            *.* !logs/ src     | build build/x logs logs/build
            */ !build/x        | a.log b.txt
            / . ! logs src     | a.log b.txt build build/x
            """)
    void excludesFollowGitAndAgreeBetweenCreatingAndReading(String rules, String expected) {
        InProcess fed = hufar.reading(("# a comment\n" + rules.replace(' ', '\n')).getBytes(UTF_8));
        assertThat(fed.run("list @a.hufar --exclude-from -").exits(0).lines()).containsExactly(expected.split(" "));
        fed.run("create -f @a.hufar -C @d . --exclude-from -").exits(0);
        assertThat(names()).containsExactly(expected.split(" "));
    }

    @Test
    void unmatchedPatternIsNamedAndTheRestIsDone() throws IOException {
        unpack("b.txt", "b.tx", "*.jpg").exits(1, "b.tx: not found", "*.jpg: not found");
        assertThat(sh("ls -A out")).isEqualTo("b.txt");
        hufar.run("list @a.hufar absent").exits(1, "absent: not found");
        hufar.run("cat @a.hufar absent").exits(1, "absent: not found");
        unpack("").exits(2, "an empty argument");
    }

    @Test
    void strippingComponentsGivesWhatTarGives() throws IOException {
        sh(
                "ln d/src/x d/src/z; ln -s x d/src/link; mkdir tar; tar -c --format=posix -C d a.log src | tar -x -C tar --strip-components 1");
        hufar.run("create -f @a.hufar -C @d a.log src").exits(0);
        unpack("--strip-components", "1").exits(0);
        assertThat(shell.snapshot("out")).isEqualTo(shell.snapshot("tar"));
    }

    @Test
    void hardLinkWhoseFirstNameIsStrippedAwayKeepsItsContent() throws IOException {
        sh("ln d/a.log d/src/z");
        hufar.run("create -f @a.hufar -C @d a.log src").exits(0);
        unpack("--strip-components=1").exits(0);
        assertThat(sh("cat out/z")).isEqualTo("a.log");
    }

    @Test
    void catFollowsItsArgumentsFromAFileAndTheArchiveFromAPipe() throws IOException {
        assertThat(hufar.run("cat @a.hufar src/x a.log b.txt a.log").exits(0).lines())
                .containsExactly("src/x", "a.log", "b.txt", "a.log");
        assertThat(hufar.reading(read("a.hufar"))
                        .run("cat - src/x a.log")
                        .exits(0)
                        .lines())
                .containsExactly("a.log", "src/x");
    }
}
