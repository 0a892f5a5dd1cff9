package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bench.Archiver;
import org.hufar.bench.Lineup;
import org.hufar.bench.Machine;
import org.hufar.bench.Result;
import org.hufar.bench.RoundTrip;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.output.BenchPage;
import org.hufar.cli.output.BenchTable;
import org.hufar.report.Documents;
import org.hufar.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    private static final Machine MACHINE = new Machine("<cpu>", 2, "Linux", "17", 1 << 30, "tmpfs");

    @TempDir
    Path directory;

    @Test
    void singleEmptyFileGetsJsonWithoutRatiosAndAPage() throws Exception {
        Files.createFile(directory.resolve("<empty>"));

        Outcome outcome = new InProcess(directory).run("bench @<empty> -T 1 --runs 1 --json --html @page --scratch @");

        outcome.exits(0, "too small to time");
        JsonObject first = JsonParser.parseString(outcome.out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        assertThat(first.keySet())
                .contains("name", "threads", "bytes", "create_seconds", "extract_seconds", "verified");
        assertThat(first.get("verified").getAsBoolean()).isTrue();
        assertThat(first.get("ratio").isJsonNull()).isTrue();
        assertThat(Documents.texts(Files.readString(directory.resolve("page")), "h1")
                        .get(0))
                .endsWith("/<empty>");
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("<empty>", "page");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "@absent --scratch @ | no such file",
                "@file --runs 0 | a number from 1",
                "@file --scratch @absent | choose another --scratch",
                "@file --html @file -f | also an input",
                "@ --html @file | already exists",
                "@file --html - --json | cannot share"
            })
    void mistakesAreRefusedBeforeTheRace(String words, String complaint) throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "mine");

        Outcome outcome = new InProcess(directory).run("bench -q " + words);

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains(complaint).hasLineCount(1);
        assertThat(file).hasContent("mine");
        assertThat(directory.toFile().list()).containsExactly("file");
    }

    @Test
    void tableHoldsEachFigureAgainstZipAndNoneForTheUnverified() {
        assertThat(BenchTable.text(sample()).lines().map(line -> line.replaceAll(" +", " ")))
                .contains(
                        "hufar lz 20.0 MB 0.80 5.00 1.60",
                        "hufar lz 1 200 8.00 1000 10.0",
                        "zip -6 25.0 MB 1.00 4.00 2.00",
                        "zip -6 1 25.0 1.00 100 1.00",
                        "tar.gz 1 unverified");
    }

    @Test
    void tableFitsSixtyColumnsWithExtremeFigures() {
        List<Result> results = new ArrayList<>(sample().results());
        for (Tool tool : Lineup.textbook(1024)) {
            results.add(new Result(tool, List.of(new RoundTrip(999_900, 1e-4, 1e-4)), null));
        }

        assertThat(BenchTable.text(new Standings(1, 100_000_000_000L, true, 3, MACHINE, results))
                        .lines())
                .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(60));
    }

    @Test
    void pageLabelsEachVerifiedRivalAndNamesTheMachine() throws Exception {
        String page = BenchPage.of("files", sample());

        assertThat(Documents.texts(page, "text"))
                .contains("hufar lz", "hufar lz ×2", "zip -6", "hufar lz create")
                .doesNotContain("tar.gz");
        assertThat(Documents.texts(page, "p")).contains("tar.gz on 1 thread is unverified: a is missing");
        assertThat(Documents.texts(page, "dd")).contains("<cpu>");
    }

    @Test
    void verdictComesFirstAndWholeProcessesDecideIt() throws Exception {
        List<Result> results = new ArrayList<>(sample().results());
        Archiver unused = tool("zip -6", 1).archiver();
        results.add(new Result(
                new Tool("hufar", 2, Tool.Kind.PROCESS, unused), List.of(new RoundTrip(33_000_000, 1, 2)), null));
        results.add(new Result(
                new Tool("Info-ZIP", 1, Tool.Kind.PROCESS, unused), List.of(new RoundTrip(30_000_000, 3, 1)), null));
        Standings both = new Standings(10, 100_000_000, true, 1, MACHINE, results);

        assertThat(BenchTable.text(sample()).replace('\n', ' '))
                .startsWith(
                        "On these files hufar's archive is 20% smaller than zip's, and with 2 threads to zip's one it packs 13.3 times as fast and unpacks 12.5 times as fast, warm");
        assertThat(BenchTable.text(both).replace('\n', ' '))
                .contains("10% larger", "packs 3.0 times as fast and unpacks 2.0 times slower, start-up included.");
        assertThat(BenchPage.of("files", both).split("<svg"))
                .noneMatch(chart ->
                        chart.matches("(?s).*Info-ZIP.*</svg>.*") && chart.matches("(?s).*hufar lz.*</svg>.*"));
    }

    private static Standings sample() {
        return new Standings(
                10,
                100_000_000,
                true,
                1,
                MACHINE,
                List.of(
                        new Result(tool("hufar lz", 1), List.of(new RoundTrip(20_000_000, 0.5, 0.1)), null),
                        new Result(tool("hufar lz", 2), List.of(new RoundTrip(20_000_000, 0.3, 0.08)), null),
                        new Result(tool("zip -6", 1), List.of(new RoundTrip(25_000_000, 4, 1)), null),
                        new Result(tool("tar.gz", 1), List.of(), "a is missing")));
    }

    private static Tool tool(String name, int threads) {
        return Lineup.usual(2, false).stream()
                .filter(tool -> tool.name().equals(name) && tool.threads() == threads)
                .findFirst()
                .orElseThrow();
    }
}
