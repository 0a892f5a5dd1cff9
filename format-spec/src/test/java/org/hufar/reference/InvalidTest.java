package org.hufar.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hufar.Hufar;
import org.hufar.model.Damage;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each invalid archive gets the error that {@code errors.txt} gives for it. */
class InvalidTest {
    private static final Path FOLDER = TestData.ROOT.resolve("invalid");
    private static final String UNNOTICED = "-";

    record Case(Path archive, Damage.Kind kind, String fromFile, String fromPipe, String rule) {}

    static List<Case> cases() throws IOException {
        return Files.readAllLines(FOLDER.resolve("errors.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" \\| "))
                .map(row -> new Case(FOLDER.resolve(row[0]), Damage.Kind.valueOf(row[1]), row[2], row[3], row[4]))
                .toList();
    }

    static Stream<Case> fileCases() throws IOException {
        return cases().stream().filter(each -> !each.fromFile.equals(UNNOTICED));
    }

    static Stream<Case> pipeCases() throws IOException {
        return cases().stream().filter(each -> !each.fromPipe.equals(UNNOTICED));
    }

    @Test
    void everyArchiveHasAnError() throws IOException {
        assertThat(cases()).extracting(Case::archive).containsExactlyInAnyOrderElementsOf(TestData.archives("invalid"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theReferenceReaderNamesTheRule(Case invalid) throws IOException {
        byte[] bytes = Files.readAllBytes(invalid.archive);

        assertThatThrownBy(() -> new Archive(bytes, TestData.PASSWORD))
                .isInstanceOf(InvalidArchiveException.class)
                .hasMessage(invalid.rule);
    }

    @ParameterizedTest
    @MethodSource("fileCases")
    void theArchiverRefusesItFromAFile(Case invalid) throws IOException {
        assertRefused(Input.of(invalid.archive), invalid.kind, invalid.fromFile);
    }

    @ParameterizedTest
    @MethodSource("pipeCases")
    void theArchiverRefusesItFromAPipe(Case invalid) throws IOException {
        assertRefused(Item.pipe(Files.readAllBytes(invalid.archive)), invalid.kind, invalid.fromPipe);
    }

    private static void assertRefused(Input archive, Damage.Kind kind, String phrase) throws IOException {
        assertThat(Hufar.verify(TestData.unlocked(archive), Execution.DEFAULT).damage())
                .anySatisfy(damage -> {
                    assertThat(damage.kind()).isEqualTo(kind);
                    assertThat(damage.description()).contains(phrase);
                });
    }
}
