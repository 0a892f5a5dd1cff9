package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hufar.format.SampleArchive.ONE_THREAD;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hufar.Hufar;
import org.hufar.codec.Shapes;
import org.hufar.format.SampleArchive.Outcome;
import org.hufar.model.Damage;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Selection;
import org.hufar.model.Verification;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DamageTest {
    private final FileSystem disk = Jimfs.newFileSystem(Configuration.unix());
    private final Path file = disk.getPath("/a.hufar");
    private final Path out = disk.getPath("/work");

    @AfterEach
    void closeDisk() throws IOException {
        disk.close();
    }

    private Input onDisk(byte[] archive) throws IOException {
        return Input.of(Files.write(file, archive));
    }

    private static Input piped(byte[] archive) {
        return Input.of(new ByteArrayInputStream(archive));
    }

    private static Set<String> named(Verification result) {
        return result.damagedFiles().stream().map(Name::text).collect(Collectors.toCollection(TreeSet::new));
    }

    private static byte[] flipped(byte[] archive, long at) {
        byte[] damaged = archive.clone();
        damaged[(int) at] ^= (byte) (1 << (at % 8));
        return damaged;
    }

    private static byte[] spliced(byte[] archive, long from, long to, byte[] replacement) {
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        result.write(archive, 0, (int) from);
        result.writeBytes(replacement);
        result.write(archive, (int) to, archive.length - (int) to);
        return result.toByteArray();
    }

    private static byte[] bytesOf(byte[] archive, Span span) {
        return Arrays.copyOfRange(archive, (int) span.offset(), (int) span.end());
    }

    private static Set<String> filesOf(SampleArchive sample, Span span) {
        RecordHeader header = span.header();
        return header.type() == RecordType.DATA
                ? sample.filesIn(header.sequence(), header.sequence() + header.decodedLength())
                : Set.of();
    }

    private static List<Span> blocks(SampleArchive sample) throws IOException {
        return Records.spans(sample.bytes).stream()
                .filter(span -> span.header().type() == RecordType.DATA)
                .toList();
    }

    @Test
    void everyChangedByteIsDetectedAndLiesInTheReportedRange() throws IOException {
        SampleArchive sample = SampleArchive.tiny();
        assertThat(Hufar.verify(onDisk(sample.bytes), ONE_THREAD).ok()).isTrue();
        assertThat(Hufar.verify(piped(sample.bytes), ONE_THREAD).ok()).isTrue();
        for (int index = 0; index < sample.bytes.length; index++) {
            int at = index;
            for (Input input : List.of(onDisk(flipped(sample.bytes, at)), piped(flipped(sample.bytes, at)))) {
                assertThat(Hufar.verify(input, ONE_THREAD).damage())
                        .as("byte %d", at)
                        .anyMatch(fault -> fault.kind() == Damage.Kind.CORRUPT
                                && fault.offset() <= at
                                && at < fault.offset() + fault.length());
            }
        }
    }

    @Test
    void everyTruncationIsDetectedAsOne() throws IOException {
        SampleArchive sample = SampleArchive.tiny();
        for (int length = 1; length < sample.bytes.length; length++) {
            byte[] cut = Arrays.copyOf(sample.bytes, length);
            for (Input input : List.of(onDisk(cut), piped(cut))) {
                assertThat(Hufar.verify(input, ONE_THREAD).damage())
                        .as("cut at %d", length)
                        .extracting(Damage::kind)
                        .containsExactly(Damage.Kind.TRUNCATED);
            }
            assertThat(sample.extract(onDisk(cut), out).failure()).hasMessageContaining("truncated");
        }
    }

    @Test
    void oneDamagedByteCostsExactlyTheFilesOfItsBlockAndMetadataCostsNone() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(1);
        assertThat(sample.extract(onDisk(flipped(sample.bytes, 3)), out).restored())
                .isEqualTo(sample.files.keySet());
        for (Span span : Records.spans(sample.bytes)) {
            for (long at :
                    new long[] {span.offset(), span.offset() + 30, span.offset() + RecordHeader.SIZE, span.end() - 1}) {
                for (boolean salvage : new boolean[] {false, true}) {
                    Input input = onDisk(flipped(sample.bytes, at)).withSalvage(salvage);
                    Outcome outcome = sample.extract(input, out);

                    assertThat(outcome.failure()).as("byte %d", at).isNotNull();
                    assertThat(outcome.restored()).as("byte %d", at).isEqualTo(sample.allBut(filesOf(sample, span)));
                    assertThat(named(Hufar.verify(input, ONE_THREAD)))
                            .as("byte %d", at)
                            .isEqualTo(filesOf(sample, span));
                }
            }
        }
    }

    @Test
    void aPipeGoesOnAfterDamageAndNamesWhatItMissed() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(2);
        for (Span span : Records.spans(sample.bytes)) {
            for (long at : new long[] {span.offset() + 9, span.end() - 1}) {
                byte[] damaged = flipped(sample.bytes, at);
                Outcome outcome = sample.extract(piped(damaged), out);

                assertThat(outcome.failure()).isNotNull();
                assertThat(outcome.restored())
                        .as("byte %d", at)
                        .isEqualTo(sample.allBut(named(Hufar.verify(piped(damaged), ONE_THREAD))));
                if (span.header().type() != RecordType.ENTRIES) {
                    assertThat(outcome.restored()).as("byte %d", at).isEqualTo(sample.allBut(filesOf(sample, span)));
                }
            }
        }
    }

    @Test
    void aCutArchiveGivesBackEveryFileThatLayInWholeBlocksBeforeTheCut() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(3);
        for (Span block : blocks(sample)) {
            long whole = block.header().sequence() + block.header().decodedLength();
            Set<String> expected = sample.filesIn(0, whole);
            expected.removeAll(sample.filesIn(whole, Long.MAX_VALUE));
            for (long cut : new long[] {block.end(), block.end() + 100}) {
                byte[] front = Arrays.copyOf(sample.bytes, (int) cut);
                for (Input input : List.of(onDisk(front), onDisk(front).withSalvage(true), piped(front))) {
                    assertThat(sample.extract(input, out).restored())
                            .as("cut at %d", cut)
                            .containsAll(expected);
                }
            }
        }
        assertThat(sample.extract(onDisk(Arrays.copyOf(sample.bytes, sample.bytes.length / 2)), out)
                        .failure())
                .hasMessageContaining("withSalvage");
    }

    @Test
    void bytesDroppedOrInsertedCostOnlyTheRecordThatTheyHit() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(4);
        for (Span span : Records.spans(sample.bytes)) {
            long at = span.offset() + RecordHeader.SIZE + 1;
            for (byte[] damaged : List.of(
                    spliced(sample.bytes, at, at + 3, new byte[0]),
                    spliced(sample.bytes, at, at, new byte[] {9, 9, 9}))) {
                assertThat(sample.extract(onDisk(damaged).withSalvage(true), out)
                                .restored())
                        .isEqualTo(sample.allBut(filesOf(sample, span)));
            }
        }
    }

    @Test
    void salvageNeedsNeitherHeaderNorIndexNorFooter() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(5);
        List<Span> blocks = blocks(sample);
        Input body = onDisk(Arrays.copyOfRange(sample.bytes, FileHeader.SIZE - 2, (int)
                blocks.get(blocks.size() - 1).end()));

        assertThat(sample.extract(body, out).failure()).hasMessageContaining("withSalvage");
        assertThat(sample.extract(body.withSalvage(true), out).restored()).isEqualTo(sample.files.keySet());
        assertThatThrownBy(() ->
                        Hufar.list(onDisk(Arrays.copyOf(sample.bytes, 5000)), Selection.ALL, entry -> {}, ONE_THREAD))
                .hasMessageContaining("withSalvage");
    }

    @Test
    void swappedRepeatedAndDroppedRecordsAreDetectedAndCostOnlyWhatIsGone() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(6);
        List<Span> spans = Records.spans(sample.bytes);
        for (int index = 0; index < spans.size(); index++) {
            Span one = spans.get(index);
            Span other = spans.get((index + 3) % spans.size());
            Span early = one.offset() < other.offset() ? one : other;
            Span late = early == one ? other : one;
            byte[] swapped = spliced(
                    spliced(sample.bytes, late.offset(), late.end(), bytesOf(sample.bytes, early)),
                    early.offset(),
                    early.end(),
                    bytesOf(sample.bytes, late));
            byte[] repeated = spliced(sample.bytes, other.offset(), other.offset(), bytesOf(sample.bytes, one));
            byte[] dropped = spliced(sample.bytes, one.offset(), one.end(), new byte[0]);
            for (byte[] damaged : List.of(swapped, repeated, dropped)) {
                assertThat(sample.extract(piped(damaged), out).failure()).isNotNull();
                Outcome plain = sample.extract(onDisk(damaged), out);
                assertThat(plain.failure()).isNotNull();
                assertThat(plain.restored())
                        .isEqualTo(sample.allBut(damaged == dropped ? filesOf(sample, one) : Set.of()));
                assertThat(plain.restored()).isEqualTo(sample.allBut(named(Hufar.verify(onDisk(damaged), ONE_THREAD))));
                assertThat(sample.extract(onDisk(damaged).withSalvage(true), out)
                                .restored())
                        .as("record %d", index)
                        .isEqualTo(sample.allBut(damaged == dropped ? filesOf(sample, one) : Set.of()));
            }
        }
    }

    @Test
    void zeroedRangesAreDetectedAndNothingWrongIsExtracted() throws IOException {
        SampleArchive sample = SampleArchive.ofSeveralBlocks(7);
        for (int from = 0; from < sample.bytes.length; from += 2048) {
            byte[] damaged = sample.bytes.clone();
            Arrays.fill(damaged, from, Math.min(damaged.length, from + 4096), (byte) 0);
            Outcome outcome = sample.extract(onDisk(damaged), out);

            assertThat(outcome.failure()).isNotNull();
            assertThat(outcome.restored())
                    .as("zeros at %d", from)
                    .isEqualTo(sample.allBut(named(Hufar.verify(onDisk(damaged), ONE_THREAD))));
            assertThat(sample.extract(piped(damaged).withSalvage(true), out).failure())
                    .isNotNull();
        }
    }

    @Test
    void anArchiveInsideTheArchiveDoesNotConfuseTheScan() throws IOException {
        byte[] innermost = new SampleArchive(Map.of("innermost", Shapes.RANDOM.make(30_000, 1))).bytes;
        byte[] inner = new SampleArchive(
                        new TreeMap<>(Map.of("inner", Shapes.RANDOM.make(150_000, 2), "inner.hufar", innermost)))
                .bytes;
        SampleArchive sample = new SampleArchive(
                new TreeMap<>(Map.of("a.hufar", inner, "b", Shapes.RANDOM.make(70_000, 3), "c", new byte[9])));
        assertThat(blocks(sample)).anyMatch(span -> span.header().mask() != 0);
        assertThat(sample.extract(onDisk(sample.bytes), out).restored()).isEqualTo(sample.files.keySet());

        byte[] damaged = Arrays.copyOf(sample.bytes, sample.bytes.length - Footer.RECORD_SIZE);
        Arrays.fill(damaged, 0, (int) blocks(sample).get(0).offset() + RecordHeader.SIZE, (byte) 0);

        assertThat(sample.extract(onDisk(damaged).withSalvage(true), out).restored())
                .containsExactly("b", "c");
    }

    @Test
    void blocksOfAnOlderArchiveAtTheSamePlacesAreNeverTakenForThisOnes() throws IOException {
        SampleArchive older = new SampleArchive(Map.of("f", Shapes.RANDOM.make(4 * SampleArchive.BLOCK, 1)));
        SampleArchive newer = new SampleArchive(Map.of("f", Shapes.RANDOM.make(4 * SampleArchive.BLOCK, 2)));
        Span stale = blocks(older).get(1);
        byte[] mixed = spliced(newer.bytes, stale.offset(), stale.end(), bytesOf(older.bytes, stale));
        byte[] noIndex = Arrays.copyOf(mixed, (int) blocks(newer).get(3).end());

        for (byte[] damaged : List.of(mixed, noIndex)) {
            assertThat(newer.extract(onDisk(damaged), out).restored()).isEmpty();
            assertThat(newer.extract(onDisk(damaged).withSalvage(true), out).restored())
                    .isEmpty();
            assertThat(newer.extract(piped(damaged), out).restored()).isEmpty();
        }
    }

    @Test
    void trailingGarbageAndForeignFilesAreToldApartFromDamage() throws IOException {
        SampleArchive sample = SampleArchive.tiny();
        int size = sample.bytes.length;
        for (byte[] garbage : List.of(new byte[1], sample.bytes)) {
            byte[] longer = spliced(sample.bytes, size, size, garbage);
            for (Input input : List.of(onDisk(longer), piped(longer))) {
                assertThat(Hufar.verify(input, ONE_THREAD).damage())
                        .singleElement()
                        .extracting(Damage::kind, Damage::offset, Damage::length)
                        .containsExactly(Damage.Kind.TRAILING_GARBAGE, (long) size, (long) garbage.length);
            }
            assertThat(sample.extract(onDisk(longer), out).restored()).isEqualTo(sample.files.keySet());
        }
        for (byte[] foreign : List.of(new byte[0], Shapes.WORDS.make(5000, 1))) {
            for (Input input : List.of(
                    onDisk(foreign),
                    onDisk(foreign).withSalvage(true),
                    piped(foreign),
                    piped(foreign).withSalvage(true))) {
                assertThat(Hufar.verify(input, ONE_THREAD).damage())
                        .extracting(Damage::kind)
                        .containsExactly(Damage.Kind.NOT_AN_ARCHIVE);
            }
        }
    }

    @Test
    void aFileOfHeadersThatAllClaimHugePayloadsIsReadOnce() throws IOException {
        ByteArrayOutputStream crafted = new ByteArrayOutputStream();
        for (int count = 0; count < 50_000; count++) {
            crafted.writeBytes(
                    new RecordHeader(RecordType.DATA, 0, 1 << 20, 1 << 20, crafted.size(), 0, 0, 0, 0, 0).encode());
        }
        assertThat(Records.spans(crafted.toByteArray()))
                .hasSize(50_000)
                .allMatch(span -> span.length() <= RecordHeader.SIZE);
    }

    @Test
    void aSectorThatTheDiskCannotReadCostsOnlyItsOwnBytes() throws IOException {
        byte[] data = Shapes.RANDOM.make(40_960, 8);
        ArchiveBytes bytes = new ArchiveBytes(new org.apache.commons.compress.utils.SeekableInMemoryByteChannel(data) {
            @Override
            public int read(ByteBuffer target) throws IOException {
                if (position() <= 9000 && 9000 < position() + target.remaining()) {
                    throw new IOException("Input/output error");
                }
                return super.read(target);
            }
        });
        byte[] expected = data.clone();
        Arrays.fill(expected, 8192, 12_288, (byte) 0);

        assertThat(bytes.read(0, data.length)).isEqualTo(expected);
        assertThat(bytes.readFailure()).hasMessage("Input/output error");
    }
}
