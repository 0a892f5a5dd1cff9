package org.hufar.format;

import static java.util.Arrays.copyOf;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hufar.format.ProtectedArchives.assertRefused;
import static org.hufar.format.ProtectedArchives.assertRepairs;
import static org.hufar.format.ProtectedArchives.isRepairable;
import static org.hufar.format.ProtectedArchives.join;
import static org.hufar.format.ProtectedArchives.noise;
import static org.hufar.format.ProtectedArchives.records;
import static org.hufar.format.ProtectedArchives.repaired;
import static org.hufar.format.ProtectedArchives.withHoles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    private static final int SECTOR = 4096;

    /** Just enough for twenty holes, and just past the first batch, from which stripes are added together. */
    @ParameterizedTest
    @ValueSource(ints = {2_700_000, 4_100_000})
    void twentyHolesAreRepairedHoweverTheyAreSpaced(int size) throws IOException {
        byte[] archive = ProtectedArchives.of(size, 5);
        Random random = new Random(size);
        for (int round = 0; round < 3; round++) {
            int[] starts = random.ints(20, 0, archive.length - SECTOR).toArray();
            assertRepairs(withHoles(archive, SECTOR, starts), archive);
        }
        for (int step : new int[] {2 * SECTOR, 3 * SECTOR, 30 * SECTOR, (archive.length - SECTOR) / 19}) {
            int[] starts = IntStream.range(0, 20).map(hole -> 7 + hole * step).toArray();
            assertRepairs(withHoles(archive, SECTOR, starts), archive);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3_300_000, 4_100_000})
    void twentyHolesAreRepairedEvenIfNineteenCrowdIntoTheRecoveryRecords(int size) throws IOException {
        byte[] archive = ProtectedArchives.of(size, 5);
        List<Span> records = records(archive);
        Span last = records.get(records.size() - 2);
        byte[] payload = copyOfRange(archive, (int) last.offset() + RecordHeader.SIZE, (int) last.end());
        Stretch stretch = Stretch.describedBy(last.header(), payload);
        int[] starts = new int[20];
        for (int row = 0; row < 19; row++) {
            starts[row] = (int) stretch.recordPosition(row * stretch.layout().stripes()) + 500;
        }
        starts[19] = stretch.layout().stripeOf(0) * stretch.layout().cellSize() + 500;
        assertRepairs(withHoles(archive, SECTOR, starts), archive);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3_000, 40_000, 300_000, 1_000_000, 4_100_000})
    void aBurstOfTwoPercentAndTheLossOfTheLastPercentAreRepaired(int size) throws IOException {
        byte[] archive = ProtectedArchives.of(size, 5);
        int burst = archive.length / 50 + 1;
        for (int start : new int[] {0, size / 2, Math.max(0, size - burst / 2), size, archive.length - burst}) {
            assertRepairs(withHoles(archive, burst, start), archive);
        }
        assertRepairs(copyOf(archive, archive.length - archive.length / 100 - 1), archive);
    }

    @Test
    void everyByteOfAnEmptyArchiveIsProtected() throws IOException {
        byte[] archive = ProtectedArchives.of(0, 5);
        for (int at = 0; at < archive.length; at++) {
            assertRepairs(withHoles(archive, 1, at), archive);
        }
    }

    @Test
    void aSmallArchiveSurvivesALostSectorAnywhere() throws IOException {
        byte[] archive = ProtectedArchives.of(12_000, 1);
        for (int at = 0; at < archive.length; at += 333) {
            assertRepairs(withHoles(archive, SECTOR, at), archive);
        }
    }

    @Test
    void eachStretchOfALongArchiveMendsItsOwnDamage() throws IOException {
        byte[] archive = ProtectedArchives.of(25_000_000, 100);
        List<Span> firsts = records(archive).stream()
                .filter(span -> span.header().type() == RecordType.RECOVERY
                        && span.header().sequence() == 0)
                .toList();
        assertThat(firsts).hasSize(2);
        int second = (int) firsts.get(1).offset();
        assertRepairs(withHoles(archive, 5_000_000, 0, second - 2_000_000), archive);
        assertRefused(copyOf(archive, second), "all recovery records are lost");
    }

    @Test
    void droppedAndInsertedBytesCostOnlyTheirOwnCells() throws IOException {
        byte[] archive = ProtectedArchives.of(2_500_000, 5);
        int end = archive.length;
        for (int at : new int[] {0, 30, 500_000, 2_499_000, end - 50_000, end - 60}) {
            assertRepairs(join(copyOf(archive, at), copyOfRange(archive, Math.min(end, at + 3001), end)), archive);
            assertRepairs(join(copyOf(archive, at), noise(300_001), copyOfRange(archive, at, end)), archive);
        }
    }

    @Test
    void swappedAndRepeatedRecordsReturnToTheirPlaces() throws IOException {
        byte[] archive = ProtectedArchives.of(3_300_000, 5);
        List<byte[]> records = records(archive).stream()
                .map(span -> copyOfRange(archive, (int) span.offset(), (int) span.end()))
                .toList();
        int footer = records.size() - 1;
        for (int[] pair : new int[][] {{0, 1}, {0, 2}, {1, 3}, {2, 9}, {4, 5}, {1, footer}, {footer - 1, footer}}) {
            List<byte[]> swapped = new ArrayList<>(records);
            Collections.swap(swapped, pair[0], pair[1]);
            assertRepairs(reassembled(archive, swapped), archive);
            for (int from = 0; from < 2; from++) {
                List<byte[]> repeated = new ArrayList<>(records);
                repeated.add(pair[1 - from], records.get(pair[from]));
                assertRepairs(reassembled(archive, repeated), archive);
            }
        }
    }

    private static byte[] reassembled(byte[] archive, List<byte[]> records) {
        return join(copyOf(archive, FileHeader.SIZE), join(records.toArray(byte[][]::new)));
    }

    @Test
    void oneRecoveryRecordRestoresTheOthersAndTheFooter() throws IOException {
        byte[] archive = ProtectedArchives.of(500_000, 5);
        assertRepairs(copyOf(archive, (int) records(archive).get(2).end()), archive);
    }

    @Test
    void anArchiveStoredInsideIsNotMistakenForTheOuterOne() throws IOException {
        byte[] archive = ProtectedArchives.of(ProtectedArchives.of(300_000, 50), 5, Runnable::run);
        assertRepairs(withHoles(archive, 100, 0), archive);
    }

    @Test
    void anAppendedArchiveIsNotRepairedInPlaceOfTheFirst() throws IOException {
        byte[] other = ProtectedArchives.of(200_000, 50);
        byte[] archive = ProtectedArchives.of(100_000, 5);
        assertThat(repaired(join(copyOf(archive, archive.length - 100), other))).isEqualTo(archive);
        assertRefused(join(copyOf(ProtectedArchives.of(100_000, 0), 50_000), other), "no recovery records");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void anIntactArchiveIsCopiedAndTrailingGarbageIsDropped(int percent) throws IOException {
        byte[] archive = ProtectedArchives.of(50_000, percent);
        assertThat(repaired(archive)).isEqualTo(archive);
        assertThat(isRepairable(archive)).isFalse();
        assertRepairs(join(archive, noise(777)), archive);
    }

    @Test
    void tooMuchDamageIsMeasuredAndNothingIsWritten() throws IOException {
        byte[] archive = ProtectedArchives.of(2_000_000, 5);
        assertRefused(withHoles(archive, 50 * SECTOR, 10 * SECTOR), "204800 bytes are lost");
        assertRefused(withHoles(archive, archive.length - 1_990_000 - 6000, 1_990_000), "too few to locate");
        assertRefused(copyOfRange(archive, 1_000_000, archive.length), "1000000 bytes are missing");
        assertRefused(copyOf(archive, 1_000_000), "no recovery records");
        assertRefused(withHoles(ProtectedArchives.of(1000, 0), 1, 500), "no recovery records");
        assertRefused(new byte[0], "no recovery records");
    }

    @Test
    void forgedDescriptionsWithRightChecksumsAreRefusedOrOutvoted() throws IOException {
        byte[] archive = ProtectedArchives.of(20_000, 5);
        Span victim = records(archive).get(2);
        RecordHeader header = victim.header();
        byte[] data = copyOf(archive, (int) victim.offset());
        byte[] rest = copyOfRange(archive, (int) victim.end(), archive.length);
        // The scheme, the start, the length, the cell size, the stripes, the rows, the shares and the digest.
        for (int at = 0; at < 13; at++) {
            for (int flip : new int[] {1, 2, 0x40, 0x80, 0xFF}) {
                byte[] bytes = copyOfRange(archive, data.length + RecordHeader.SIZE, (int) victim.end());
                bytes[at] ^= (byte) flip;
                RecordHeader forged = Payload.stored(bytes, bytes.length)
                        .header(header.type(), header.position(), header.sequence(), header.link());
                assertRepairs(join(data, forged.encode(), bytes, withHoles(rest, 1, rest.length - 1)), archive);
                assertRefused(join(withHoles(data, 3 * SECTOR, 100), forged.encode(), bytes), "cannot be repaired");
            }
        }
    }

    @Test
    void theBytesDoNotDependOnTheWorkers() throws IOException {
        byte[] content = noise(9_000_000);
        byte[] expected = ProtectedArchives.of(content, 5, Runnable::run);
        assertThat(Arrays.mismatch(ProtectedArchives.of(content, 5, neverStarted -> {}), expected))
                .isEqualTo(-1);
        assertThat(Arrays.mismatch(ProtectedArchives.of(content, 5, task -> new Thread(task).start()), expected))
                .isEqualTo(-1);
    }
}
