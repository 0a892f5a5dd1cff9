package org.hufar.crypto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.hufar.Hufar;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.Shapes;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SampleArchive;
import org.hufar.format.Seal;
import org.hufar.model.Compression;
import org.hufar.model.Encryption;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.hufar.model.Verification;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is forged, every way of reading refuses it and delivers no wrong byte. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class TamperingTest {
    @Parameter
    boolean dedup;

    @TempDir
    Path directory;

    private SampleArchive sample;
    private MasterKey key;
    private byte[] archive;

    @BeforeEach
    void encrypt() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (int number = 0; number < 3; number++) {
            files.put("f" + number, Shapes.RANDOM.make(SampleArchive.BLOCK, number));
        }
        sample = new SampleArchive(files);
        key = MasterKey.create(Encrypted.PASSWORD, Encrypted.CHEAP);
        archive = Encrypted.archive(files, compression(), key);
        assertThat(new Forgery(archive).assemble()).isEqualTo(archive);
    }

    private Compression compression() {
        return Compression.DEFAULT.withBlockSize(SampleArchive.BLOCK).withDedup(dedup);
    }

    private void assertRefused(Forgery forgery, String what) throws IOException {
        assertRefused(forgery.assemble(), what);
    }

    private void assertRefused(byte[] forged, String what) throws IOException {
        Path file = Files.write(directory.resolve("forged.hufar"), forged);
        Path out = Files.createDirectories(directory.resolve("out"));
        for (Supplier<Input> input : List.<Supplier<Input>>of(
                () -> Encrypted.file(file),
                () -> Encrypted.file(file).withSalvage(true),
                () -> Encrypted.pipe(forged))) {
            try {
                assertThat(Hufar.verify(input.get(), SampleArchive.ONE_THREAD).damage())
                        .as(what)
                        .isNotEmpty();
                SampleArchive.Outcome outcome = sample.extract(input.get(), out);
                assertThat(outcome.failure() != null || outcome.restored().equals(sample.files.keySet()))
                        .as(what)
                        .isTrue();
            } catch (RefusedException refusal) {
                assertThat(refusal).as(what).hasMessageEndingWith("wrong password");
            }
        }
    }

    private int sealedRecords() throws IOException {
        return new Forgery(archive).records.size() - 1;
    }

    @Test
    void aChangeThatNoChecksumShowsIsRefused() throws IOException {
        for (int record = 0; record < sealedRecords(); record++) {
            int length = new Forgery(archive).records.get(record).length - RecordHeader.SIZE;
            for (int at : new int[] {0, 16, 30, 61, 100, length / 2, length - 5}) {
                Forgery forgery = new Forgery(archive);
                forgery.changeInvisibly(record, at);
                assertRefused(forgery, "record " + record + " at " + at);
            }
        }
    }

    @Test
    void withoutThePasswordSuchAChangePassesAndTheResultSaysThatItMay() throws IOException {
        Forgery forgery = new Forgery(archive);
        forgery.changeInvisibly(forgery.find(RecordType.DATA, 0), 1000);

        Verification result = Hufar.verify(Files.write(directory.resolve("a"), forgery.assemble()));

        assertThat(result.damage()).isEmpty();
        assertThat(result.encryption()).isEqualTo(Encryption.LOCKED);
    }

    @Test
    void noByteOfABlockIsDeliveredIfItsLastSegmentIsForged() throws IOException {
        Forgery forgery = new Forgery(archive);
        int block = forgery.find(RecordType.DATA, 0);
        forgery.changeInvisibly(block, forgery.records.get(block).length - RecordHeader.SIZE - 30);
        byte[] forged = forgery.assemble();
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        for (Input input :
                List.of(Encrypted.pipe(forged), Encrypted.file(Files.write(directory.resolve("a"), forged)))) {
            assertThatThrownBy(() -> Hufar.cat(input, List.of(Name.of("f0")), out, Execution.DEFAULT))
                    .hasMessageContaining("not authentic");
        }
        assertThat(out.size()).isZero();
    }

    @Test
    void recordsThatAreDroppedRepeatedSwappedOrCutOffAreRefused() throws IOException {
        for (int record = 0; record < sealedRecords(); record++) {
            Forgery dropped = new Forgery(archive);
            dropped.records.remove(record);
            assertRefused(dropped, "dropped " + record);

            Forgery repeated = new Forgery(archive);
            repeated.records.add(record, repeated.records.get(record));
            assertRefused(repeated, "repeated " + record);

            Forgery cut = new Forgery(archive);
            cut.records.subList(record + 1, sealedRecords()).clear();
            if (record + 1 < sealedRecords()) {
                assertRefused(cut, "cut after " + record);
            }

            for (int other = 0; other < record; other++) {
                Forgery swapped = new Forgery(archive);
                Collections.swap(swapped.records, record, other);
                assertRefused(swapped, "swapped " + record + " and " + other);
            }
        }
    }

    @Test
    void segmentsThatAreDroppedRepeatedOrSwappedAreRefused() throws IOException {
        int size = RunKey.SEGMENT + RunKey.TAG;
        int start = RecordHeader.SIZE + Seal.HEAD + 1;
        for (int[] order : new int[][] {{1, 0, 2, 3}, {0, 1, 2}, {0, 2, 3}, {0, 0, 2, 3}, {0, 1, 2, 3, 3}}) {
            Forgery forgery = new Forgery(archive);
            int block = forgery.find(RecordType.DATA, 0);
            ByteWriter record = new ByteWriter();
            record.write(forgery.records.get(block), 0, start);
            for (int segment : order) {
                record.write(forgery.records.get(block), start + segment * size, size);
            }
            forgery.records.set(block, record.toArray());
            assertRefused(forgery, Arrays.toString(order));
        }
    }

    @Test
    void aRecordOfAnotherArchiveIsRefusedThoughItHasTheSamePasswordOrEvenKey() throws IOException {
        Map<String, byte[]> other = new TreeMap<>(sample.files);
        other.replaceAll((name, content) -> Shapes.RANDOM.make(content.length, name.hashCode()));
        for (byte[] source : List.of(
                Encrypted.archive(other, compression()),
                Encrypted.archive(other, compression(), key),
                new SampleArchive(other).bytes)) {
            for (int record = 0; record < sealedRecords(); record++) {
                Forgery forgery = new Forgery(archive);
                List<byte[]> foreign = new Forgery(source).records;
                forgery.records.set(record, foreign.get(Math.min(record, foreign.size() - 2)));
                if (record > 0 || source[8] == 2) {
                    assertRefused(forgery, "foreign " + record);
                }
            }
        }
    }

    @Test
    void anAlteredBlockSizeIsRefused() throws IOException {
        FileHeader header = FileHeader.parse(archive);
        byte[] forged = archive.clone();
        byte[] larger = new FileHeader(2 * header.blockSize(), header.version(), header.sequential()).encode();
        System.arraycopy(larger, 0, forged, 0, FileHeader.SIZE);

        assertRefused(forged, "links as they were");
        assertRefused(new Forgery(forged), "links made right");
    }

    @Test
    void alteredKeyParametersAreRefusedInEitherCopyAndInBoth() throws IOException {
        for (int copies = 1; copies <= 3; copies++) {
            Forgery forgery = new Forgery(archive);
            for (int record : copies == 1
                    ? List.of(0)
                    : copies == 2 ? List.of(sealedRecords() - 1) : List.of(0, sealedRecords() - 1)) {
                byte[] bytes = forgery.records.get(record);
                int memory = RecordHeader.SIZE + Seal.HEAD + 7;
                assertThat(bytes[memory]).isEqualTo((byte) Encrypted.CHEAP.kibibytes());
                bytes[memory] = 16;
            }
            assertRefused(forgery, "copies " + copies);
        }
    }
}
