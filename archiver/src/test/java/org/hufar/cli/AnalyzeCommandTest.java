package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hufar.cli.output.Console;
import org.hufar.codec.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeCommandTest {
    @TempDir
    Path directory;

    private record Outcome(int code, String out, String err) {
        JsonObject json() {
            return JsonParser.parseString(out).getAsJsonObject();
        }
    }

    @Test
    void jsonHasTheFieldsThatScriptsRelyOn() {
        assertThat(analyze("--weights", "a=1,b=1", "--steps", "--json").json()).isEqualTo(JsonParser.parseString("""
                {"symbols": 2, "distinct_symbols": 2, "entropy_bits_per_symbol": 1, "huffman_bits": 2,
                 "canonical_bits": 2, "fixed_bits": 2, "bits_per_symbol": 1, "ratio": 8, "redundancy": 0.875,
                 "codes": [{"symbol": "a", "count": 1, "code": "0", "canonical_code": "0"},
                           {"symbol": "b", "count": 1, "code": "1", "canonical_code": "1"}],
                 "merges": [{"zero_weight": 1, "one_weight": 1, "weight": 2}]}"""));
    }

    @ParameterizedTest
    @CsvSource({
        "--text aardvark --adaptive fgk --alphabet a-z, 00000 1 010001 0000011 0001011 0 10 110001010",
        "--text aabcdad --adaptive fgk --alphabet a-j --short-codes-first, 000 1 0001 00010 000011 0 1101",
        "--text abbcc --adaptive vitter, 01100001 00110001 01100011 00011111",
        "'--code A=0,B=10,C=11 --text CAB', 11010"
    })
    void bitsAreThoseOfTheKnownAnswers(String words, String bits) {
        assertThat(analyze((words + " --json").split(" ")).json().get("bits").getAsString())
                .isEqualTo(bits.replace(" ", ""));
    }

    @Test
    void fileTextAndStandardInputAgree() throws IOException {
        Path file = Files.writeString(directory.resolve("text"), "KAKAKABAB");
        assertThat(analyze(file.toString()).out())
                .containsPattern("Huffman code +14 bits")
                .isEqualTo(analyze("-").out())
                .isEqualTo(analyze("--text", "KAKAKABAB").out());
    }

    @Test
    void emptyTextIsAnAnswerAndNoError() {
        assertThat(analyze("--text", "", "--tree", "--steps").out()).contains("empty");
        assertThat(analyze("--text", "", "--json").json().get("huffman_bits").getAsInt())
                .isZero();
    }

    @Test
    void textOutsideAsciiIsCountedAsBytesWithANotice() {
        Outcome outcome = analyze("--text", "é");
        assertThat(outcome.out()).contains("0xC3", "0xA9");
        assertThat(outcome.err()).contains("--alphabet");
    }

    @Test
    void codeWithAClashIsNamedAndNotUsed() {
        assertThat(analyze("--code", "A=0,B=01,C=11", "--bits", "01"))
                .isEqualTo(new Outcome(1, "This is not a prefix code:\n  A=0 is a prefix of B=01\n", ""));
        assertThat(analyze("--code", "A=0,B=10,C=11", "--bits", "11 0 10").out())
                .contains("Text  CAB");
    }

    @Test
    void reportsReplaceAFileOnlyWhenForcedAndNeverTheInput() throws IOException {
        Path file = Files.writeString(directory.resolve("precious"), "data");
        String name = file.toString();
        assertThat(analyze(name, "--html", name, "-f").code()).isEqualTo(2);
        assertThat(analyze("-", "--svg", directory.resolve("new").toString(), "--html", name)
                        .code())
                .isEqualTo(2);
        assertThat(file).hasContent("data");
        assertThat(directory.toFile().list()).containsExactly("precious");

        assertThat(analyze("-", "--html", name, "-f").code()).isZero();
        assertThat(file).content(UTF_8).startsWith("<!DOCTYPE html>").contains("standard input");
    }

    @Test
    void exportsHaveStandardOutputToThemselves() {
        assertThat(analyze("-", "--svg", "-").out()).startsWith("<svg").endsWith("</svg>\n");
        assertThat(analyze("-", "--dot").out()).startsWith("digraph").endsWith("}\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--tree, give one of",
        "- --text a, give one of",
        "no-such-file, no-such-file: no such file",
        "., is a directory",
        "- --alphabet A-J, 'character 1 of the input, K,'",
        "- --adaptive knuth, fgk or vitter",
        "--weights 1 --adaptive fgk, together",
        "--bits 01, --code",
        "- --code A=0, not a file",
        "--code A=0 --tree, together",
        "- --dot --json, together",
        "- --html - --json, standard output",
        "- --svg x --html ./x, different files"
    })
    void mistakesGetOneLineAndExitCodeTwo(String words, String complaint) {
        Outcome outcome = analyze(words.split(" "));
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains(complaint);
    }

    private static Outcome analyze(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new ByteArrayInputStream("KAKAKABAB".getBytes(UTF_8)), out, err, Set.of(), Map.of());
        int code = new Invocation(console)
                .run(Stream.concat(Stream.of("analyze"), Stream.of(words)).toList());
        return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    @Test
    void adaptiveCodingDrawsItsOwnTreeAndAPageKeepsTheTerminalShort() throws IOException {
        InProcess hufar = new InProcess(directory);

        assertThat(hufar.run("analyze --text aardv --adaptive fgk --alphabet a-z")
                        .exits(0)
                        .out())
                .contains("NYT (0) = 1100", "a (2) = 0", "v (1) = 1101");
        assertThat(hufar.run("analyze --text aardvark --adaptive vitter --html @page")
                        .exits(0)
                        .lines())
                .hasSizeLessThan(12);
        assertThat(Files.readString(directory.resolve("page"))).contains(">NYT</text>");
    }

    @Test
    void contextsAreMeasuredWithoutChangingTheCounts() throws IOException {
        Files.write(directory.resolve("file"), Shapes.SAMPLES.make(60_000, 1));

        JsonObject json = JsonParser.parseString(new InProcess(directory)
                        .run("analyze @file --contexts --json")
                        .exits(0)
                        .out())
                .getAsJsonObject();

        assertThat(json.get("symbols").getAsInt()).isEqualTo(60_000);
        JsonObject contexts = json.getAsJsonObject("contexts");
        assertThat(contexts.get("bytes_with_contexts").getAsInt())
                .isBetween(10_000, contexts.get("bytes_with_one_code").getAsInt() - 1);
    }
}
