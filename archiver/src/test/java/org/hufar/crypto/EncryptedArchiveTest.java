package org.hufar.crypto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hufar.ArchiveReader;
import org.hufar.Hufar;
import org.hufar.bits.Checksum;
import org.hufar.bits.Sha256;
import org.hufar.codec.Shapes;
import org.hufar.dedup.Chunker;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.format.SampleArchive;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.PruneOptions;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncryptedArchiveTest {
    private static final Compression SMALL_BLOCKS = Compression.DEFAULT.withBlockSize(SampleArchive.BLOCK);

    @TempDir
    Path directory;

    private Path archiveOf(Map<String, byte[]> files, Compression compression) throws IOException {
        return Files.write(directory.resolve("a.hufar"), Encrypted.archive(files, compression));
    }

    private void update(Path archive, String name, byte[] content) throws IOException {
        Files.write(directory.resolve(name), content);
        Hufar.update(
                Encrypted.file(archive),
                List.of(Path.of(name)),
                CreateOptions.DEFAULT.withDirectory(directory),
                Execution.DEFAULT);
    }

    private static byte[] cat(Input archive, String name) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Hufar.cat(archive, List.of(Name.of(name)), out, Execution.DEFAULT);
        return out.toByteArray();
    }

    /** Returns the run and the number of each sealed record, of which its key and its nonces are made, with its bytes. */
    private static Map<String, String> nonces(byte[] archive) throws IOException {
        Map<String, String> found = new HashMap<>();
        for (Span span : Records.spans(archive)) {
            int payload = (int) span.offset() + RecordHeader.SIZE;
            if (span.intact() != null && span.intact().isSealed()) {
                assertThat(found.put(
                                HexFormat.of().formatHex(archive, payload, payload + 24),
                                HexFormat.of().formatHex(archive, payload, (int) span.end())))
                        .isNull();
            }
        }
        return found;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyFileComesBackFromAFileAndFromAPipe(boolean dedup) throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(1);
        Path archive = archiveOf(sample.files, SMALL_BLOCKS.withDedup(dedup));
        Path out = Files.createDirectory(directory.resolve("out"));

        for (Input input : List.of(
                Encrypted.file(archive),
                Encrypted.file(archive).withSalvage(true),
                Encrypted.pipe(Files.readAllBytes(archive)))) {
            assertThat(sample.extract(input, out)).isEqualTo(new SampleArchive.Outcome(sample.files.keySet(), null));
        }
        assertThat(Hufar.verify(Encrypted.file(archive), Execution.DEFAULT).ok())
                .isTrue();
        assertThat(Hufar.info(Encrypted.pipe(Files.readAllBytes(archive))))
                .isEqualTo(Hufar.info(Encrypted.file(archive)));
    }

    @Test
    void aPipeYieldsItsFirstFilesBeforeTheRestHasCome() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(1);
        ByteArrayInputStream in =
                new ByteArrayInputStream(Encrypted.archive(sample.files, SMALL_BLOCKS.withMethod(Method.STORE)));
        List<Integer> unread = new ArrayList<>();

        Hufar.sha256(
                Input.of(in).withPassword(Encrypted.PASSWORD),
                Selection.ALL,
                (entry, sum) -> unread.add(in.available()),
                SampleArchive.ONE_THREAD);

        assertThat(unread.get(0)).isGreaterThan(SampleArchive.BLOCK);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBytesShowNoNameContentSizeOrChecksum(boolean dedup) throws IOException {
        Compression stored = Compression.DEFAULT.withMethod(Method.STORE).withDedup(dedup);
        byte[] content = "the combination is 1234".getBytes(UTF_8);
        byte[] one = Encrypted.archive(Map.of("secret plans", content), stored);
        byte[] several = Encrypted.archive(Map.of("a", new byte[700], "b", new byte[1], "c", new byte[0]), stored);

        assertThat(new String(one, ISO_8859_1))
                .doesNotContain(
                        "secret", "combination", new String(Sha256.newDigest().digest(content), ISO_8859_1));
        List<Span> spans = Records.spans(one);
        assertThat(spans)
                .extracting(span -> List.of(
                        span.offset(),
                        span.header().decodedLength(),
                        span.header().sequence()))
                .isEqualTo(Records.spans(several).stream()
                        .map(span -> List.of(
                                span.offset(),
                                span.header().decodedLength(),
                                span.header().sequence()))
                        .toList());
        assertThat(spans.subList(0, spans.size() - 1))
                .allMatch(span -> span.header().decodedChecksum() == 0);
        assertThat(Arrays.copyOfRange(one, one.length - 16, one.length)).containsOnly(0);
    }

    @Test
    void copiesThatAreUpdatedSeparatelyOrAfterACutNeverShareAKeyAndNonce() throws IOException {
        Path archive = archiveOf(Map.of("a", new byte[10]), SMALL_BLOCKS);
        byte[] base = Files.readAllBytes(archive);
        Map<String, String> all = new HashMap<>(nonces(base));
        for (int copy = 0; copy < 4; copy++) {
            byte[] last = Files.readAllBytes(archive);
            Files.write(archive, copy == 2 ? Arrays.copyOf(last, last.length - 2000) : base);
            int known = all.size();

            update(archive, "b", new byte[100]);

            nonces(Files.readAllBytes(archive))
                    .forEach((nonce, bytes) -> assertThat(all.computeIfAbsent(nonce, absent -> bytes))
                            .isEqualTo(bytes));
            assertThat(all.size()).isGreaterThan(known + 4);
            assertThat(Hufar.verify(Encrypted.file(archive), Execution.DEFAULT).ok())
                    .isTrue();
            assertThat(Hufar.verify(archive).ok()).isTrue();
            assertThat(Hufar.info(Input.of(archive)).snapshots()).isEqualTo(2);
        }
    }

    @Test
    void aBlockFromASeparatelyUpdatedCopyIsRefused() throws IOException {
        Path archive = archiveOf(Map.of("a", new byte[10]), SMALL_BLOCKS);
        Path copy = Files.copy(archive, directory.resolve("copy"));
        int first = new Forgery(Files.readAllBytes(archive)).records.size();
        update(archive, "b", Shapes.RANDOM.make(500, 1));
        update(copy, "b", Shapes.RANDOM.make(500, 2));
        byte[] forged = Files.readAllBytes(archive);
        Span block = Records.spans(forged).get(new Forgery(forged).find(RecordType.DATA, first));
        System.arraycopy(
                Files.readAllBytes(copy), (int) block.offset(), forged, (int) block.offset(), (int) block.length());
        Files.write(archive, forged);

        for (boolean salvage : new boolean[] {false, true}) {
            assertThatThrownBy(() -> cat(Encrypted.file(archive).withSalvage(salvage), "b"))
                    .isInstanceOf(ArchiveException.class);
            assertThat(Hufar.verify(Encrypted.file(archive).withSalvage(salvage), Execution.DEFAULT)
                            .damagedFiles())
                    .containsExactly(Name.of("b"));
        }
    }

    @Test
    void aFooterCannotBeMadeToPointAtAnEarlierCommit() throws IOException {
        Path archive = archiveOf(Map.of("a", new byte[10]), SMALL_BLOCKS.withDedup(true));
        byte[] first = Files.readAllBytes(archive);
        update(archive, "a", new byte[20]);
        byte[] forged = Files.readAllBytes(archive);
        int footer = forged.length - Footer.RECORD_SIZE;
        System.arraycopy(first, first.length - Footer.RECORD_SIZE, forged, footer, Footer.RECORD_SIZE);
        ByteBuffer.wrap(forged)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(footer + 21, footer)
                .putInt(footer + 53, Checksum.of(forged, footer, 53));
        Files.write(archive, forged);

        assertThatThrownBy(() -> cat(Encrypted.file(archive), "a")).isInstanceOf(ArchiveException.class);
        assertThatThrownBy(() -> update(archive, "a", new byte[30]))
                .hasMessageContaining("does not agree with its commit");
    }

    @Test
    void aSnapshotOfASeparatelyUpdatedCopyIsRefusedEvenByAScan() throws IOException {
        Path archive = archiveOf(Map.of("a", new byte[10]), SMALL_BLOCKS);
        Path copy = Files.copy(archive, directory.resolve("copy"));
        update(copy, "b", new byte[] {1});
        update(archive, "b", new byte[] {2});
        update(archive, "b", new byte[] {3, 3});
        byte[] forged = Files.readAllBytes(archive);
        System.arraycopy(Files.readAllBytes(copy), 0, forged, 0, (int) Files.size(copy));
        Files.write(archive, forged);

        assertThatThrownBy(() -> cat(Encrypted.file(archive).withSalvage(true).withSnapshot(2), "b"))
                .hasMessageContaining("not the one that the next was made from");
    }

    @Test
    void anUpdateSharesNoForgedBlock() throws IOException {
        byte[] content = Shapes.RANDOM.make(5000, 1);
        Path archive = archiveOf(Map.of("a", content), SMALL_BLOCKS.withDedup(true));
        Forgery forgery = new Forgery(Files.readAllBytes(archive));
        forgery.changeInvisibly(forgery.find(RecordType.DATA, 0), 1000);
        Files.write(archive, forgery.assemble());

        assertThatThrownBy(() -> update(archive, "b", content)).hasMessageContaining("stored afresh");

        assertThat(cat(Encrypted.file(archive), "b")).isEqualTo(content);
    }

    @Test
    void theFirstSnapshotsTimeIsNotTheFiles() throws IOException {
        Instant before = Instant.now().minusSeconds(1);
        Path archive = Files.setLastModifiedTime(archiveOf(Map.of(), SMALL_BLOCKS), FileTime.fromMillis(0));
        List<Snapshot> snapshots = new ArrayList<>();

        Hufar.snapshots(Encrypted.file(archive), snapshots::add, Execution.DEFAULT);

        assertThat(snapshots.get(0).time()).isAfter(before);
    }

    @Test
    void updatesShareContentAndPruneKeepsThePassword() throws IOException {
        byte[] large = Shapes.RANDOM.make(600_000, 1);
        Path archive = archiveOf(Map.of("a", large), SMALL_BLOCKS);
        update(archive, "b", large);
        update(archive, "c", large);
        assertThat(Files.size(archive)).isLessThan(660_000);
        assertThat(cat(Encrypted.pipe(Files.readAllBytes(archive)), "c")).isEqualTo(large);
        assertThat(Hufar.diff(Encrypted.file(archive), Execution.DEFAULT).added())
                .containsExactly(Name.of("c"));

        Hufar.prune(Encrypted.file(archive), PruneOptions.NOTHING.withKeepLast(2), Execution.DEFAULT);

        assertThat(cat(Encrypted.file(archive).withSnapshot(2), "b")).isEqualTo(large);
        assertThatThrownBy(() -> cat(Input.of(archive), "b"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("no password");
    }

    @Test
    void eachKeyCutsTheSameContentElsewhere() throws IOException {
        byte[] content = Shapes.RANDOM.make(1 << 20, 1);
        Set<List<Integer>> cuts = new HashSet<>();
        for (int keys = 0; keys < 2; keys++) {
            Chunker chunker = new Chunker(
                    MasterKey.create(Encrypted.PASSWORD, Encrypted.CHEAP).chunkerTable(Chunker.TABLE));
            cuts.add(Stream.iterate(
                            0, at -> at < content.length, at -> chunker.cut(content, at, content.length, at, true))
                    .toList());
        }
        assertThat(cuts).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutThePasswordDamageIsFoundAndRepaired(boolean updated) throws IOException {
        Path archive = archiveOf(SampleArchive.ofSeveralBlocks(1).files, SMALL_BLOCKS.withRecoveryPercent(30));
        if (updated) {
            update(archive, "b", new byte[9]);
        }
        byte[] sound = Files.readAllBytes(archive);
        for (int at = 0; at < sound.length; at += at < 300 ? 13 : 2999) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 1;
            damaged[damaged.length - 1 - at] ^= 2;
            Files.write(archive, damaged);
            ByteArrayOutputStream repaired = new ByteArrayOutputStream();

            assertThat(Hufar.verify(Input.of(archive).withSalvage(true), Execution.DEFAULT)
                            .repairable())
                    .as("at " + at)
                    .isTrue();
            Hufar.repair(archive, Output.of(repaired), Execution.DEFAULT);

            assertThat(repaired.toByteArray()).as("at " + at).isEqualTo(sound);
        }
    }

    @Test
    void eitherCopyOfTheKeyIsEnoughToSalvage() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(1);
        byte[] sound = Encrypted.archive(sample.files, SMALL_BLOCKS);
        Path archive = directory.resolve("a.hufar");
        Path out = Files.createDirectory(directory.resolve("out"));
        for (int lost = 1; lost <= 3; lost++) {
            byte[] damaged = sound.clone();
            Arrays.fill(damaged, 0, lost == 2 ? 0 : 1000, (byte) 0);
            Arrays.fill(damaged, sound.length - (lost == 1 ? 0 : 1500), sound.length, (byte) 0);

            SampleArchive.Outcome outcome =
                    sample.extract(Encrypted.file(Files.write(archive, damaged)).withSalvage(true), out);

            assertThat(outcome.restored()).isEqualTo(lost == 3 ? Set.of() : sample.files.keySet());
            assertThat(outcome.failure())
                    .hasMessageContaining(lost == 3 ? "every copy of its key is damaged" : "damaged");
        }
    }

    @Test
    void aReaderAndAFileSystemTakeThePassword() throws IOException {
        Path archive = archiveOf(Map.of("d/a", "text".getBytes(UTF_8)), SMALL_BLOCKS);

        try (ArchiveReader reader = ArchiveReader.open(Encrypted.file(archive));
                FileSystem files =
                        FileSystems.newFileSystem(archive, Map.of("password", Encrypted.TEXT.toCharArray()))) {
            assertThat(reader.newInputStream(reader.entries().get(0))).hasContent("text");
            assertThat(Files.readString(files.getPath("/d/a"))).isEqualTo("text");
        }
        assertThatThrownBy(() -> FileSystems.newFileSystem(archive, Map.of("password", "other")))
                .isInstanceOf(RefusedException.class)
                .hasMessage("wrong password");
        Files.write(archive, SampleArchive.tiny().bytes);
        assertThatThrownBy(() -> ArchiveReader.open(Encrypted.file(archive))).hasMessageContaining("not encrypted");
    }
}
