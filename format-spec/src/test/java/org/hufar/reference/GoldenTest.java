package org.hufar.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hufar.Hufar;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Released archives open forever. */
class GoldenTest {
    static List<Path> golden() throws IOException {
        return TestData.archives("golden");
    }

    @ParameterizedTest
    @MethodSource("golden")
    void theReferenceReaderPrintsTheListing(Path archive) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        int status = Listing.run(
                List.of(archive.toString()), TestData.PASSWORD, new PrintStream(out, true, UTF_8), System.err);

        assertThat(status).isZero();
        assertThat(out.toString(UTF_8).lines().toList()).isEqualTo(listing(archive));
    }

    @ParameterizedTest
    @MethodSource("golden")
    void theArchiverReadsItFromAFile(Path archive) throws IOException {
        assertThat(Item.read(() -> TestData.unlocked(Input.of(archive)))).isEqualTo(listing(archive));
        assertThat(Hufar.verify(archive).damage()).isEmpty();
        assertThat(Hufar.verify(TestData.unlocked(Input.of(archive)), Execution.DEFAULT)
                        .damage())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("golden")
    void theArchiverReadsItFromAPipe(Path archive) throws IOException {
        byte[] bytes = Files.readAllBytes(archive);

        assertThat(Item.read(() -> TestData.unlocked(Item.pipe(bytes)))).isEqualTo(listing(archive));
        assertThat(Hufar.verify(TestData.unlocked(Item.pipe(bytes)), Execution.DEFAULT)
                        .damage())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void bothReadersOpenEverySnapshot(int number) throws IOException {
        Path archive = TestData.ROOT.resolve("golden/snapshots.hufar");
        List<String> expected = Files.readAllLines(archive.resolveSibling("snapshots." + number + ".txt"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Listing.run(
                List.of(archive.toString(), "" + number),
                TestData.PASSWORD,
                new PrintStream(out, true, UTF_8),
                System.err);

        assertThat(out.toString(UTF_8).lines().toList()).isEqualTo(expected);
        assertThat(Item.read(() -> Input.of(archive).withSnapshot(number))).isEqualTo(expected);
    }

    @Test
    void togetherTheyCoverTheFormat() throws IOException {
        Set<String> seen = new TreeSet<>();
        for (Path archive : golden()) {
            seen.addAll(new Archive(Files.readAllBytes(archive), TestData.PASSWORD).seen);
        }

        for (int n = 0; n < 4; n++) {
            assertThat(seen).contains("method " + n, "entry type " + n);
            assertThat(seen)
                    .contains("literals form " + n, "tokens form " + n, "offsets form " + n, "lengths form " + n);
        }
        assertThat(seen)
                .contains("record ENTR", "record DATA", "record INDX", "record BLKS", "record FOOT")
                .contains("record rcvr", "record note", "mask", "later stretch")
                .contains("flag 0x04", "flag 0x08", "flag 0x10", "flag 0x20", "flag 0x40", "flag 0x80")
                .contains(
                        "attribute",
                        "walk rules",
                        "unknown field",
                        "open file of known size",
                        "open file of unknown size")
                .contains("record SNAP", "record HASH", "record CMIT", "field 2", "field 4", "field 7")
                .contains(
                        "one extent",
                        "several extents",
                        "first heading",
                        "no layers",
                        "layers",
                        "merged layers",
                        "remains")
                .contains("encrypted", "sequential")
                .contains(
                        "method 5",
                        "filter 0",
                        "filter 1",
                        "filter 2",
                        "several types",
                        "later context chunk",
                        "recent offset 7")
                .contains("later feature 0", "later feature 1", "later feature 2", "later feature 3")
                .contains("later index piece", "later block list", "empty block list")
                .contains("ranks from the current code", "ranks from the symbol before")
                .contains("same offset", "offset symbol 0", "offset symbol 1", "new offset");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "recovery.hufar",
                "encrypted.hufar",
                "encrypted-snapshots.hufar",
                "snapshots.hufar",
                "two-stretches.hufar"
            })
    void aDamagedCopyIsRepairedToTheSameBytes(String name, @TempDir Path directory) throws IOException {
        byte[] golden = Files.readAllBytes(TestData.ROOT.resolve("golden").resolve(name));
        byte[] damaged = golden.clone();
        for (int at : new int[] {3, 700, 701, golden.length / 2, golden.length * 2 / 3, golden.length - 5}) {
            damaged[at] ^= 0x55;
        }
        Path file = Files.write(directory.resolve(name), damaged);
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();

        Hufar.repair(file, Output.of(repaired), Execution.DEFAULT);

        assertThat(repaired.toByteArray()).isEqualTo(golden);
    }

    @Test
    void noArchiveHasBeenRegenerated() throws IOException {
        List<String> sums = new ArrayList<>();
        for (String folder : List.of("golden", "invalid")) {
            for (Path archive : TestData.archives(folder)) {
                sums.add(Listing.sha256(Files.readAllBytes(archive)) + "  " + folder + "/" + archive.getFileName());
            }
        }

        assertThat(sums).containsExactlyInAnyOrderElementsOf(Files.readAllLines(TestData.ROOT.resolve("SHA256SUMS")));
    }

    private static List<String> listing(Path archive) throws IOException {
        return Files.readAllLines(Path.of(archive.toString().replace(".hufar", ".txt")));
    }
}
