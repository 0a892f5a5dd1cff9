package org.hufar.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.Hufar;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.model.PruneOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the archiver writes, both readers give back what went in. */
class AgreementTest {
    private static final int BLOCK = 64 << 10;
    private static final Compression SMALL_BLOCKS = Compression.DEFAULT.withBlockSize(BLOCK);

    @TempDir
    Path directory;

    static List<Arguments> settings() {
        List<Arguments> settings = new ArrayList<>();
        for (Method method : Method.values()) {
            for (int level = 1; level <= 9; level++) {
                settings.add(Arguments.of(method, level, 0));
                settings.add(Arguments.of(method, level, 5));
            }
        }
        return settings;
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyMethodAndLevelIsReadWithAndWithoutRecoveryRecords(Method method, int level, int recovery)
            throws IOException {
        List<Item> items = new ArrayList<>(Samples.entries());
        items.add(Item.file("text", Samples.text(BLOCK + 1000 * level, 60)));
        items.add(Item.file("marked", Samples.marked()));

        Archive archive = roundTrip(
                items, SMALL_BLOCKS.withMethod(method).withLevel(level).withRecoveryPercent(recovery));

        int number = List.of(Method.STORE, Method.HUFFMAN, Method.LZ, Method.ADAPTIVE)
                .indexOf(method);
        assertThat(archive.seen).contains("method " + number, "open file of unknown size");
        assertThat(archive.seen.contains("first stretch")).isEqualTo(recovery > 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void blocksOfSeveralChunksAreRead(int level) throws IOException {
        roundTrip(List.of(Item.file("text", Samples.text(300_000, 100))), Compression.DEFAULT.withLevel(level));
    }

    @ParameterizedTest
    @ValueSource(ints = {BLOCK - 1, BLOCK, BLOCK + 1, 3 * BLOCK})
    void streamsMayEndAnywhereInABlock(int size) throws IOException {
        roundTrip(
                List.of(
                        Item.file("a", Samples.noise(size)),
                        Item.file("b", new byte[0]),
                        Item.file("c", new byte[size])),
                SMALL_BLOCKS);
    }

    @Test
    void aSyncMarkInTheContentIsMasked() throws IOException {
        Archive archive =
                roundTrip(List.of(Item.file("marked", Samples.marked())), SMALL_BLOCKS.withRecoveryPercent(5));

        assertThat(archive.seen).contains("mask");
    }

    @Test
    void moreEntriesThanAPieceHoldsAreRead() throws IOException {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < 9000; i++) {
            items.add(
                    i < 4200
                            ? new Item(Entry.directory(Name.of("d" + i)))
                            : Item.file("d0/" + i, Samples.noise(i % 7)));
        }

        assertThat(roundTrip(items, SMALL_BLOCKS).seen).contains("later index piece");
    }

    @Test
    void aTreeFromTheDiskIsRead() throws IOException {
        Path tree = Files.createDirectory(directory.resolve("tree"));
        byte[] content = Samples.text(3 * BLOCK + 5, 60);
        Files.write(tree.resolve("large"), content);
        Path file = directory.resolve("tree.hufar");
        Hufar.create(
                Output.of(file),
                List.of(Path.of(".")),
                CreateOptions.DEFAULT.withDirectory(tree).withCompression(SMALL_BLOCKS),
                Execution.DEFAULT);

        Archive archive = new Archive(Files.readAllBytes(file));

        assertThat(archive.entries).extracting(Description::name).containsExactly(".", "large");
        assertThat(archive.content(archive.entries.get(1))).isEqualTo(content);
        assertThat(archive.seen).contains("open file of known size");
        assertThat(Item.read(() -> Input.of(file))).isEqualTo(Listing.of(archive));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void everySnapshotOfAnUpdatedAndPrunedArchiveIsRead(int recovery) throws IOException {
        Path tree = Files.createDirectory(directory.resolve("tree"));
        Path file = directory.resolve("tree.hufar");
        CreateOptions options = CreateOptions.DEFAULT.withDirectory(tree);
        Hufar.create(
                Output.of(file),
                List.of(Path.of(".")),
                options.withCompression(SMALL_BLOCKS.withDedup(recovery == 0).withRecoveryPercent(recovery)),
                Execution.DEFAULT);
        for (int step = 0; step < 12; step++) {
            Files.write(tree.resolve("f" + step % 5), Samples.text(step * step * 2000, 60));
            Files.deleteIfExists(tree.resolve("f" + (step + 2) % 5));
            Hufar.update(Input.of(file), List.of(Path.of(".")), options, Execution.DEFAULT);
            if (step == 5) {
                Hufar.prune(Input.of(file), PruneOptions.NOTHING.withKeepLast(4), Execution.DEFAULT);
            }

            Archive archive = new Archive(Files.readAllBytes(file));
            for (Segment segment : archive.segments) {
                assertThat(Item.read(() -> Input.of(file).withSnapshot(segment.number)))
                        .isEqualTo(Listing.of(archive, segment.tree));
            }
            assertThat(archive.segments).hasSize(step < 5 ? step + 2 : step - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEncryptedArchiveIsDecryptedBeforeAndAfterAnUpdate(boolean dedup) throws IOException {
        Path tree = Files.createDirectory(directory.resolve("tree"));
        byte[] content = Samples.text(3 * BLOCK + 5, 60);
        Files.write(tree.resolve("a"), content);
        Path file = directory.resolve("tree.hufar");
        CreateOptions options = CreateOptions.DEFAULT
                .withDirectory(tree)
                .withCompression(SMALL_BLOCKS.withDedup(dedup).withRecoveryPercent(5));
        Hufar.create(
                Output.of(file).withPassword(Password.of(TestData.PASSWORD)),
                List.of(Path.of(".")),
                options,
                Execution.DEFAULT);
        assertThat(new Archive(Files.readAllBytes(file), TestData.PASSWORD).sequential)
                .isEqualTo(!dedup);
        Files.write(tree.resolve("b"), content);
        Hufar.update(TestData.unlocked(Input.of(file)), List.of(Path.of(".")), options, Execution.DEFAULT);

        Archive archive = new Archive(Files.readAllBytes(file), TestData.PASSWORD);

        assertThat(archive.entries).extracting(archive::content).containsExactly(new byte[0], content, content);
        assertThat(archive.seen).contains("encrypted", "record HASH", "first stretch");
    }

    private Archive roundTrip(List<Item> items, Compression compression) throws IOException {
        byte[] bytes = Item.write(items, compression);
        Path file = Files.write(directory.resolve("written.hufar"), bytes);
        Archive archive = new Archive(bytes);
        List<String> expected = Item.listing(items);
        assertThat(Listing.of(archive)).isEqualTo(expected);
        assertThat(Item.read(() -> Input.of(file))).isEqualTo(expected);
        return archive;
    }
}
