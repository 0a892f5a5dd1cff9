package org.hufar.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hufar.ArchiveWriter;
import org.hufar.Hufar;
import org.hufar.codec.Shapes;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.format.Span;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.model.Selection;
import org.hufar.model.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackingTest {
    private static final int BLOCK = 64 << 10;
    private static final Compression SMALL_BLOCKS = Compression.DEFAULT.withBlockSize(BLOCK);

    @TempDir
    Path tree;

    @TempDir
    Path scratch;

    private byte[] pack(Compression compression, int threads) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Report report = Hufar.create(
                Output.of(out),
                List.of(Path.of(".")),
                CreateOptions.DEFAULT.withDirectory(tree).withCompression(compression),
                Execution.DEFAULT.withThreads(threads));
        assertThat(report.problems()).isEmpty();
        assertThat(report.archiveBytes()).isEqualTo(out.size());
        return out.toByteArray();
    }

    private void assertComesBack(byte[] archive) throws IOException {
        Path file = Files.write(scratch.resolve("a.hufar"), archive);
        for (Input input : List.of(Input.of(file), Input.of(new ByteArrayInputStream(archive)))) {
            Path out = Files.createTempDirectory(scratch, "out");
            Hufar.extract(input, out, ExtractOptions.DEFAULT, Execution.DEFAULT.withThreads(4));
            try (Stream<Path> originals = Files.list(tree)) {
                for (Path original : originals.toList()) {
                    assertThat(Files.mismatch(out.resolve(original.getFileName()), original))
                            .as("%s", original)
                            .isEqualTo(-1);
                }
            }
        }
        assertThat(Hufar.verify(file).ok()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void filesOfSizesAroundBlockEdgesComeBackAndTheBytesAreTheSameForAnyNumberOfThreads(Method method)
            throws IOException {
        int[] sizes = {BLOCK, 0, BLOCK - 1, 1, 0, BLOCK + 1, BLOCK - 1, 2 * BLOCK, 5, BLOCK - 6, 2, 3 * BLOCK + 1, 0};
        for (int index = 0; index < sizes.length; index++) {
            Files.write(tree.resolve("f" + (char) ('a' + index)), Shapes.MIXED.make(sizes[index], index));
        }
        byte[] archive = pack(SMALL_BLOCKS.withMethod(method), 1);

        assertThat(pack(SMALL_BLOCKS.withMethod(method), 2)).isEqualTo(archive);
        assertThat(pack(SMALL_BLOCKS.withMethod(method), 7)).isEqualTo(archive);
        assertComesBack(archive);
    }

    @Test
    void moreFilesThanOnePieceHoldsAreCutIntoSeveralBlocks() throws IOException {
        for (int number = 0; number < 4200; number++) {
            Files.writeString(tree.resolve("f" + number), number % 9 == 0 ? "" : "file " + number);
        }
        byte[] archive = pack(Compression.DEFAULT, 3);

        assertThat(Records.spans(archive))
                .filteredOn(span -> span.header().type() == RecordType.DATA)
                .hasSize(2);
        assertComesBack(archive);
    }

    @Test
    void oneNameIsFoundInWhicheverPieceOfTheIndexItLies() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ArchiveWriter writer = ArchiveWriter.open(Output.of(archive), Compression.DEFAULT, Execution.DEFAULT)) {
            for (int number = 0; number < 9000; number++) {
                writer.add(Entry.directory(Name.of("d" + number % 3000 / 1000 + "/" + number)));
            }
            writer.finish();
        }
        Input file = Input.of(Files.write(scratch.resolve("a.hufar"), archive.toByteArray()));
        for (String name : List.of("d0/0", "d1/4095", "d1/4096", "d2/8191", "d2/8192", "d2/8999")) {
            List<String> found = new ArrayList<>();
            assertThat(Hufar.list(
                                    file,
                                    Selection.of(name),
                                    entry -> found.add(entry.name().text()),
                                    Execution.DEFAULT)
                            .ok())
                    .isTrue();
            assertThat(found).containsExactly(name);
        }
        assertThat(Hufar.list(file, Selection.of("d1", "d0/5"), entry -> {}, Execution.DEFAULT)
                        .entries())
                .isEqualTo(3001);
        assertThat(Hufar.list(file, Selection.of("d3"), entry -> {}, Execution.DEFAULT)
                        .problems())
                .singleElement()
                .extracting(Problem::kind)
                .isEqualTo(Problem.Kind.UNMATCHED);
    }

    @Test
    void anEmptyDirectoryMakesAnArchiveWithNoEntries() throws IOException {
        assertThat(Hufar.verify(Input.of(new ByteArrayInputStream(pack(Compression.DEFAULT, 2))), Execution.DEFAULT))
                .extracting(Verification::ok, Verification::entries)
                .containsExactly(true, 0L);
    }

    @Test
    void randomDataGrowsByLessThanATenthOfAPercentEvenInTheSmallestBlocks() throws IOException {
        int size = 16 << 20;
        Files.write(tree.resolve("random"), Shapes.RANDOM.make(size, 1));
        assertThat(pack(SMALL_BLOCKS.withRecoveryPercent(0), 2).length - size).isLessThan(size / 1000);
    }

    @Test
    void listingNeedsOnlyTheIndexAndOneFileOnlyItsOwnBlocks() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            Files.write(tree.resolve(name), Shapes.WORDS.make(BLOCK, name.hashCode()));
        }
        byte[] archive = pack(SMALL_BLOCKS, 2);
        for (Span span : Records.spans(archive)) {
            int type = span.header().type();
            if (type == RecordType.ENTRIES
                    || (type == RecordType.DATA && span.header().sequence() != BLOCK)) {
                Arrays.fill(archive, (int) span.offset(), (int) span.end(), (byte) 0);
            }
        }
        Input holed = Input.of(Files.write(scratch.resolve("a.hufar"), archive));
        List<String> names = new ArrayList<>();
        ByteArrayOutputStream content = new ByteArrayOutputStream();

        Hufar.list(holed, Selection.ALL, entry -> names.add(entry.name().text()), Execution.DEFAULT);
        Hufar.cat(holed, List.of(Name.of("b")), content, Execution.DEFAULT);

        assertThat(names).containsExactly("a", "b", "c");
        assertThat(content.toByteArray()).isEqualTo(Files.readAllBytes(tree.resolve("b")));
    }

    @Test
    void hardLinksToADamagedFileAreNamedWithIt() throws IOException {
        Files.createLink(tree.resolve("second"), Files.write(tree.resolve("first"), Shapes.RANDOM.make(5000, 1)));
        byte[] archive = pack(SMALL_BLOCKS, 2);
        archive[2500] ^= 1;

        for (Input input : List.of(
                Input.of(Files.write(scratch.resolve("a.hufar"), archive)),
                Input.of(new ByteArrayInputStream(archive)))) {
            assertThat(Hufar.verify(input, Execution.DEFAULT).damagedFiles())
                    .containsExactly(Name.of("first"), Name.of("second"));
        }
    }
}
