package org.hufar.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hufar.format.SampleArchive.ONE_THREAD;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.hufar.Hufar;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.format.Records.Plain;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Verification;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a reader does with archives that are intact, but come from a newer, faulty or hostile writer. */
class ExtensionTest {
    @TempDir
    Path scratch;

    private SampleArchive sample;
    private List<Plain> records;
    private Path out;

    @BeforeEach
    void takeApart() throws IOException {
        sample = SampleArchive.tiny();
        records = Records.of(sample.bytes);
        out = Files.createDirectory(scratch.resolve("out"));
    }

    private List<Input> inputs(byte[] archive) throws IOException {
        Input file = Input.of(Files.write(scratch.resolve("a.hufar"), archive));
        return List.of(file, file.withSalvage(true), Input.of(new ByteArrayInputStream(archive)));
    }

    private void assertRefused(byte[] archive, Damage.Kind kind, String words) throws IOException {
        for (Input input : inputs(archive)) {
            assertThat(Hufar.verify(input, ONE_THREAD).damage())
                    .anyMatch(
                            fault -> fault.kind() == kind && fault.description().contains(words));
        }
    }

    /** Returns an archive of one directory, whose columns are given in hexadecimal. */
    private static byte[] directoryWith(String flags, String fields) throws IOException {
        ByteWriter piece = new ByteWriter();
        piece.varint(1);
        piece.varint(0);
        for (String column : List.of(flags, "00", "6400", "", "ed03", "00", "00", "", "", fields)) {
            piece.bytes(HexFormat.of().parseHex(column));
        }
        return twice(piece.toArray(), 1);
    }

    private static byte[] twice(byte[] piece, int entries) throws IOException {
        return Records.assemble(
                List.of(new Plain(RecordType.ENTRIES, 0, piece), new Plain(RecordType.INDEX, 0, piece)), entries);
    }

    @Test
    void anUnknownSkippableRecordIsSkippedWhereverItStands() throws IOException {
        for (int place = 0; place <= records.size(); place++) {
            List<Plain> extended = new ArrayList<>(records);
            extended.add(place, new Plain(Records.type("note"), 7, sample.bytes));
            byte[] archive = Records.assemble(extended, 3);
            for (Input input : inputs(archive)) {
                assertThat(sample.extract(input, out))
                        .isEqualTo(new SampleArchive.Outcome(sample.files.keySet(), null));
            }
            for (Input input : inputs(archive)) {
                assertThat(Hufar.verify(input, ONE_THREAD).ok()).isTrue();
            }
        }
    }

    @Test
    void anUnknownRequiredRecordIsRefusedByNameBeforeAnythingIsExtracted() throws IOException {
        for (int place = 0; place <= records.size(); place++) {
            List<Plain> extended = new ArrayList<>(records);
            extended.add(place, new Plain(Records.type("CRYP"), 0, new byte[5]));
            byte[] archive = Records.assemble(extended, 3);

            assertRefused(archive, Damage.Kind.UNSUPPORTED, "\"CRYP\"");
            assertThat(sample.extract(inputs(archive).get(0), out).restored()).isEmpty();
        }
    }

    @Test
    void anUnknownEntryFieldIsSkippedIfItsTagIsOddAndRefusedIfEven() throws IOException {
        for (Input input : inputs(directoryWith("81", "0902abcd00"))) {
            assertThat(Hufar.verify(input, ONE_THREAD))
                    .extracting(Verification::ok, Verification::entries)
                    .containsExactly(true, 1L);
        }
        assertRefused(directoryWith("81", "0802abcd00"), Damage.Kind.UNSUPPORTED, "field 8");
    }

    @ParameterizedTest
    @CsvSource({"3, 65536, UNSUPPORTED, version 3", "1, 67108865, CORRUPT, limit", "1, 0, CORRUPT, limit"})
    void aNewerVersionOrAnImpossibleBlockSizeIsRefused(int version, int blockSize, Damage.Kind kind, String words)
            throws IOException {
        byte[] archive = sample.bytes.clone();
        ByteBuffer header = ByteBuffer.wrap(archive)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(8, version)
                .putInt(12, blockSize);
        header.putInt(16, Checksum.of(archive, 0, 16));
        assertRefused(archive, kind, words);
    }

    @Test
    void copiesOfTheMetadataThatDisagreeAreDamage() throws IOException {
        Plain index = records.remove(2);
        String renamed = new String(index.payload(), StandardCharsets.ISO_8859_1).replace("a\0b\0c\0", "a\0b\0x\0");
        records.add(new Plain(RecordType.INDEX, 0, renamed.getBytes(StandardCharsets.ISO_8859_1)));
        assertRefused(Records.assemble(records, 3), Damage.Kind.CORRUPT, "disagree");
    }

    @Test
    void countsAndLengthsAboveTheLimitsAreRefused() throws IOException {
        assertRefused(
                twice(HexFormat.of().parseHex("ffffffff0700"), 1), Damage.Kind.CORRUPT, "above the limit of 4096");
        assertRefused(directoryWith("81", "01ffffffff07"), Damage.Kind.CORRUPT, "above the limit");
        assertRefused(directoryWith("21", ""), Damage.Kind.CORRUPT, "owner flags");
        assertRefused(directoryWith("11", ""), Damage.Kind.CORRUPT, "open");

        PieceEncoder longName =
                new PieceEncoder(new StoredEntry(0, Entry.directory(Name.of("n".repeat(Limits.NAME + 1))), 0, false));
        assertRefused(twice(longName.encode().toArray(), 1), Damage.Kind.CORRUPT, "limit of 1 to 65535");

        // Front coding lets a small piece stand for a great many long names.
        Entry entry = Entry.directory(Name.of("n".repeat(Limits.NAME)));
        PieceEncoder repeated = new PieceEncoder(new StoredEntry(0, entry, 0, false));
        for (int number = 1; number < 100; number++) {
            repeated.add(new StoredEntry(number, entry, 0, false));
        }
        assertRefused(twice(repeated.encode().toArray(), 100), Damage.Kind.CORRUPT, "above the limit of 4194304");
    }

    @Test
    void aRecordThatDeclaresTooMuchIsRefusedWithoutTakingTheMemory() throws IOException {
        byte[] archive = sample.bytes.clone();
        byte[] header =
                new RecordHeader(RecordType.ENTRIES, 2, 10, Integer.MAX_VALUE, FileHeader.SIZE, 0, 0, 0, 0, 0).encode();
        System.arraycopy(header, 0, archive, FileHeader.SIZE, header.length);
        assertRefused(archive, Damage.Kind.CORRUPT, "declares 2147483647 bytes");
    }

    @Test
    void aFileThatClaimsMoreContentThanThereIsIsNotRestored() throws IOException {
        byte[] piece = new PieceEncoder(
                        new StoredEntry(0, Entry.file(Name.of("a")).withSize(1L << 60), 0, false))
                .encode()
                .toArray();
        byte[] archive = Records.assemble(
                List.of(new Plain(RecordType.ENTRIES, 0, piece), records.get(1), new Plain(RecordType.INDEX, 0, piece)),
                1);
        for (Input input : inputs(archive)) {
            assertThat(sample.extract(input, out).failure()).hasMessageContaining("1 is lost");
        }
    }
}
