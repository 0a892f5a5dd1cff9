package org.hufar.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.ArchiveReader;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.catalog.Index;
import org.hufar.dedup.ChunkTable;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Extent;
import org.hufar.format.PieceDecoder;
import org.hufar.format.PieceEncoder;
import org.hufar.format.StoredEntry;
import org.hufar.model.Changes;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeduplicationTest {
    private static final Compression DEDUP = Compression.DEFAULT.withDedup(true);

    @TempDir
    Path base;

    private byte[] pack(Compression compression, int threads) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Hufar.create(
                Output.of(out),
                List.of(Path.of("d")),
                Trees.in(base).withCompression(compression).withReproducibleTime(Instant.EPOCH),
                Execution.DEFAULT.withThreads(threads));
        return out.toByteArray();
    }

    @Test
    void aShiftedCopyOfALargeFileCostsAFewChunksOnAnyNumberOfThreads() throws IOException {
        byte[] large = Trees.noise(10_000_000, 1);
        SampleFiles.write(
                base, Map.of("d/a", large, "d/b", Arrays.copyOfRange(large, 12_345, large.length), "d/c", large));

        byte[] archive = pack(DEDUP, 1);

        assertThat(archive.length).isBetween(10_000_000, 10_300_000);
        assertThat(Arrays.mismatch(pack(DEDUP, 7), archive)).isEqualTo(-1);
        Path file = Files.write(base.resolve("a.hufar"), archive);
        assertThat(Trees.inArchive(file, 1)).isEqualTo(Trees.onDisk(base, "d"));
        assertThat(Hufar.info(Input.of(file)).savedBytes()).isBetween(19_700_000L, 19_987_655L);
        try (ArchiveReader reader = ArchiveReader.open(file);
                SeekableByteChannel channel =
                        reader.newByteChannel(reader.find(Name.of("d/b")).orElseThrow())) {
            assertThat(Channels.newInputStream(channel.position(5_000_000)).readNBytes(9))
                    .isEqualTo(Arrays.copyOfRange(large, 5_012_345, 5_012_354));
        }
    }

    @Test
    void anEditOfASmallFileCostsPartOfIt() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (int number = 0; number < 20; number++) {
            byte[] content = Trees.noise(60_000, number);
            byte[] edited = content.clone();
            edited[3000 * number] ^= 1;
            files.put("d/old" + number, content);
            files.put("d/new" + number, edited);
        }
        SampleFiles.write(base, files);

        Path file = Files.write(base.resolve("a.hufar"), pack(DEDUP, 2));

        assertThat(Trees.inArchive(file, 1)).isEqualTo(Trees.onDisk(base, "d"));
        assertThat(Hufar.info(Input.of(file)).savedBytes()).isBetween(20 * 36_000L, 20 * 60_000L);
    }

    @Test
    void sharedContentCountsTowardTheMaximumSizeEachTime() throws IOException {
        SampleFiles.write(base, Map.of("d/zeros", new byte[5_000_000]));
        Input pipe = Input.of(new ByteArrayInputStream(pack(DEDUP, 2)));

        assertThatThrownBy(() -> Hufar.extract(
                        pipe, base.resolve("out"), ExtractOptions.DEFAULT.withMaxSize(1_000_000), Execution.DEFAULT))
                .isInstanceOf(RefusedException.class);
        assertThat(base.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"3, true, 1", "4, true, 2", "4, false, 1"})
    void contentIsSharedFromLevelFourIfTheOutputIsAFile(int level, boolean toFile, int version) throws IOException {
        SampleFiles.write(base, Map.of("d/a", new byte[9]));
        Compression compression = Compression.DEFAULT.withLevel(level);
        Path archive = base.resolve("a.hufar");
        if (toFile) {
            Trees.create(archive, base, compression);
        } else {
            Files.write(archive, pack(compression, 2));
        }

        assertThat(Hufar.info(Input.of(archive)).version()).isEqualTo(version);
    }

    @Test
    void aFullTableKeepsWhatItHasAndLearnsNoMore() {
        ChunkTable table = new ChunkTable(5000);
        for (int chunk = 0; chunk < 6000; chunk++) {
            table.put(Trees.noise(32, chunk), 0, chunk);
        }
        table.put(Trees.noise(32, 0), 0, 77);

        assertThat(table.find(Trees.noise(32, 0))).isEqualTo(77);
        for (int chunk = 1; chunk < 6000; chunk++) {
            assertThat(table.find(Trees.noise(32, chunk))).isEqualTo(chunk < 5000 ? chunk : ChunkTable.UNKNOWN);
        }
    }

    @Test
    void anArchiveInAnyOrderCanBeUpdatedAndKeepsItsHardLinks() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("z", Trees.noise(100, 1));
        files.put("m", Trees.noise(100, 2));
        Path archive = SampleFiles.pack(base.resolve("a.hufar"), files, Entry.hardLink(Name.of("a"), Name.of("z")));
        SampleFiles.write(base, Map.of("z", Trees.noise(100, 3)));

        Trees.update(archive, base, "z");

        assertThat(Trees.inArchive(archive, 2))
                .isEqualTo(Map.of(
                        "a",
                        Trees.file(files.get("z")),
                        "m",
                        Trees.file(files.get("m")),
                        "z",
                        Trees.file(Trees.noise(100, 3))));
        assertThat(Hufar.diff(Input.of(archive), Execution.DEFAULT))
                .isEqualTo(new Changes(List.of(), List.of(), List.of(Name.of("z"))));
    }

    @Test
    void manyUpdatesLeaveFewLayersAndEachCostsAboutWhatChanged() throws IOException {
        Path archive = base.resolve("a.hufar");
        for (int file = 0; file < 500; file++) {
            SampleFiles.write(base, Map.of("d/f" + file, Trees.noise(8, file)));
        }
        Trees.create(archive, base, DEDUP);
        long size = Files.size(archive);
        for (int update = 0; update < 100; update++) {
            Files.write(base.resolve("d/f" + update), Trees.noise(8, -1 - update));
            Trees.update(archive, base, "d/f" + update);
        }

        assertThat(Files.size(archive) - size).isLessThan(100 * 1200);
        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(archive))) {
            assertThat(new Index(bytes).commits().all())
                    .allMatch(segment -> segment.layers().size() <= 8);
        }
        try (FileSystem old = FileSystems.newFileSystem(archive, Map.of("snapshot", 51))) {
            assertThat(Files.readAllBytes(old.getPath("/d/f49"))).isEqualTo(Trees.noise(8, -50));
            assertThat(Files.readAllBytes(old.getPath("/d/f50"))).isEqualTo(Trees.noise(8, 50));
        }
    }

    @Test
    void anUpdateReadsOnlyTheFilesThatChanged() throws IOException, InterruptedException {
        SampleFiles.write(base, Map.of("d/large", Trees.noise(500_000, 1), "d/small", new byte[1]));
        // A file whose times are not safely past gets no stamp.
        Trees.settle();
        Path archive = base.resolve("a.hufar");
        Trees.create(archive, base, DEDUP);
        Files.write(base.resolve("d/small"), new byte[7]);
        AtomicLong read = new AtomicLong();

        Hufar.update(
                Input.of(archive),
                List.of(Path.of("d")),
                Trees.in(base),
                Execution.DEFAULT.withListener(new Listener() {
                    @Override
                    public void onProgress(long done, long total) {
                        read.set(done);
                    }
                }));

        assertThat(read).hasValue(7);
        assertThat(Trees.inArchive(archive, 2)).isEqualTo(Trees.onDisk(base, "d"));
    }

    @Test
    void aFileWithMoreExtentsThanTheLimitIsRefused() throws IOException {
        assertThat(PieceDecoder.decode(repeating(65_536), 0, true).get(0).extents())
                .hasSize(65_536);
        assertThatThrownBy(() -> PieceDecoder.decode(repeating(65_537), 0, true))
                .hasMessageContaining("above the limit of 65536");
    }

    private static ByteReader repeating(int count) {
        Entry file = Entry.file(Name.of("f")).withSize(count);
        ByteWriter piece =
                new PieceEncoder(StoredEntry.of(file, Collections.nCopies(count, new Extent(0, 1)), null)).encode();
        return new ByteReader(piece.array(), 0, piece.size());
    }
}
