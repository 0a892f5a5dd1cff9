package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.hufar.cli.syntax.Picocli;
import org.hufar.cli.syntax.Quantities;
import org.hufar.model.RefusedException;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvocationTest extends InDirectory {
    @BeforeEach
    void makeArchive() throws IOException {
        sh("mkdir d; echo one > d/f; touch -d @1000.5 d/f");
        pack();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            extrcat                             | 2 | did you mean "extract"?
            ls                                  | 2 | did you mean "list"?
            frobnicate                          | 2 | see "hufar --help"
            x @a.hufar --overwite               | 2 | did you mean "--overwrite"?
            x @a.hufar --overwrite --skip-existing | 2 | cannot be used together
            x @a.hufar -C @d/f                  | 2 | not a directory
            x @a.hufar --max-size lots          | 2 | a size such as
            x @d @a.hufar                       | 2 | it is a directory
            list                                | 2 | ARCHIVE
            info @a.hufar more                  | 2 | one argument too many
            l @absent                           | 2 | absent: no such file
            t @a.hufar --against @absent        | 2 | not a directory
            l @a.hufar absent                   | 1 | not found
            l @d/f                              | 3 | not an archive
            x - -C @out                         | 3 | not an archive
            t @d/f                              | 3 | not an archive
            c /dev/full -C @ d                  | 4 | /dev/full: no space left
            """)
    void eachMistakeGetsOneLineAndItsCode(String line, int code, String message) {
        Outcome outcome = hufar.run(line).exits(code, message);
        assertThat(outcome.err()).startsWith("hufar: ").hasLineCount(1);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void stackTraceComesOnlyWithDebug() {
        assertThat(hufar.run("list @d/f --debug").err()).contains("\tat org.hufar");
    }

    @ParameterizedTest
    @EnumSource(Commands.class)
    void everyCommandHasHelpWithAnExample(Commands command) {
        String help = hufar.run("help " + command.word()).exits(0).out();
        assertThat(help)
                .contains("Examples:", "  hufar " + command.word())
                .isEqualTo(hufar.run(command.word() + " -h").out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "extract", "verify"})
    void narrowHelpFitsAndLosesNoWord(String word) {
        String narrow = Picocli.help(Picocli.commandLine(Commands.named(word).syntax()), 40);
        assertThat(narrow.lines()).allMatch(line -> line.length() <= 40 || line.startsWith("  hufar "));
        assertThat(narrow.replaceAll("[\\s#]", ""))
                .isEqualTo(hufar.run("help " + word).out().replaceAll("[\\s#]", ""));
    }

    @Test
    void archivesNeitherGoToNorComeFromATerminal() {
        assertThat(hufar.atTerminal()
                        .run("create - @d")
                        .exits(2, "not written to a terminal")
                        .bytes())
                .isEmpty();
        assertThat(hufar.atTerminal()
                        .run("convert @a.hufar -")
                        .exits(2, "not written to a terminal")
                        .bytes())
                .isEmpty();
        hufar.atTerminal().run("list -").exits(2, "not read from a terminal");
    }

    @Test
    void colourNeedsATerminalAndNoObjection() {
        assertThat(hufar.atTerminal().run("oops").err()).contains("\033[");
        assertThat(hufar.atTerminal().with("NO_COLOR", "1").run("oops").err()).doesNotContain("\033");
        assertThat(hufar.atTerminal().with("TERM", "dumb").run("oops").err()).doesNotContain("\033");
        assertThat(hufar.run("oops").err()).doesNotContain("\033");
    }

    @Test
    void summaryIsOneLineOnStandardErrorUnlessQuiet() {
        Outcome outcome = unpack().exits(0, "a.hufar: 2 entries, 4 B extracted in ");
        assertThat(outcome.err()).hasLineCount(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(unpack("-q", "--overwrite").exits(0).err()).isEmpty();
        assertThat(unpack("-v", "--overwrite").exits(0).err()).startsWith("d\nd/f\n");
    }

    @Test
    void jsonListHasThePromisedFieldsAndLosesNoBytes() throws IOException {
        sh("touch d/$'\\xE9'");
        pack("-f");
        assertThat(hufar.run("list --json @a.hufar").exits(0).out().replaceAll("\\s", ""))
                .contains(
                        "{\"path\":\"d/f\",\"type\":\"file\",\"size\":4,\"mode\":\"0644\",\"mtime\":\"1970-01-01T00:16:40.500Z\"")
                .containsOnlyOnce("path_base64")
                .contains("\"path_base64\":\"ZC/p\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4M", "4m", "4MB", "4MiB", "4 mib", "4096K", "4194304", "4194304B", "4.0M", " 4M "})
    void sizesAreReadInAnyOrdinarySpelling(String size) {
        pack("-f", "--block-size", size);
        assertThat(hufar.run("info --json @a.hufar").out()).contains("\"block_size\": 4194304");
    }

    @Test
    void percentagesNeedNoSignAndNonsenseIsRefused() throws IOException {
        for (String text : List.of("2.5", "2.5%", "2.5 %")) {
            assertThat(Quantities.percent("--recovery", text)).isEqualTo(2.5);
        }
        for (String text : List.of("", "M", "-1", "4X", "1,5M", "4MM")) {
            assertThatThrownBy(() -> Quantities.size("--max-size", text)).isInstanceOf(RefusedException.class);
        }
    }
}
