package org.hufar.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.cli.InProcess;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Records;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Damage;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.PruneOptions;
import org.hufar.model.Selection;
import org.hufar.model.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage in an archive with several snapshots. */
class SnapshotDamageTest {
    private static final int SNAPSHOTS = 5;

    @TempDir
    Path base;

    private final List<SortedMap<String, String>> trees = new ArrayList<>();
    private Path archive;
    private byte[] intact;

    private void prepare(boolean dedup, int recovery) throws IOException {
        archive = base.resolve("a.hufar");
        SampleFiles.write(
                base,
                Map.of("d/a", Trees.noise(40_000, 1), "d/copy", Trees.noise(40_000, 1), "d/z", Trees.noise(50_000, 2)));
        Trees.settle();
        Trees.create(archive, base, SampleFiles.SMALL_BLOCKS.withDedup(dedup).withRecoveryPercent(recovery));
        trees.add(Trees.onDisk(base, "d"));
        for (int number = 2; number <= SNAPSHOTS; number++) {
            Files.write(base.resolve("d/n" + number % 2), Trees.noise(500, number + 10));
            if (number == 4) {
                Files.delete(base.resolve("d/copy"));
            }
            Trees.settle();
            Trees.update(archive, base, "d");
            trees.add(Trees.onDisk(base, "d"));
        }
        intact = Files.readAllBytes(archive);
    }

    private void flip(long position) throws IOException {
        SampleFiles.flip(Files.write(archive, intact), position);
    }

    @Test
    void aSharedBlockNamesEveryFileAndSnapshotThatItCosts() throws IOException {
        prepare(true, 0);
        flip(2000);

        assertThat(Hufar.verify(archive).damage())
                .singleElement()
                .satisfies(fault -> assertThat(fault.snapshots())
                        .containsEntry(Name.of("d/a"), List.of(1L, 2L, 3L, 4L, 5L))
                        .containsEntry(Name.of("d/copy"), List.of(1L, 2L, 3L))
                        .doesNotContainKeys(Name.of("d/n0"), Name.of("d/n1")));
        assertThat(new InProcess(base).run("verify @a.hufar").exits(3).lines())
                .contains("  damaged: d/copy (snapshots 1-3)");
    }

    @Test
    void anUpdateDoesNotShareADamagedBlockAndPruneThenLeavesAnIntactArchive() throws IOException {
        prepare(true, 0);
        flip(2000);
        for (String name : List.of("d/a", "d/z")) {
            Files.write(base.resolve(name), Files.readAllBytes(base.resolve(name)));
        }
        assertThatThrownBy(
                        () -> Hufar.prune(Input.of(archive), PruneOptions.NOTHING.withKeepLast(1), Execution.DEFAULT))
                .hasMessageContaining("nothing was changed");

        assertThatThrownBy(() -> Trees.update(archive, base, "d"))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining("snapshot 6 was added");

        assertThat(Trees.inArchive(archive, 6)).isEqualTo(Trees.onDisk(base, "d"));
        Hufar.prune(Input.of(archive), PruneOptions.NOTHING.withKeepLast(1), Execution.DEFAULT);
        assertThat(Hufar.verify(archive).ok()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneDamagedRecordOfMetadataCostsNoFileOfAnySnapshot(boolean dedup) throws IOException {
        prepare(dedup, 0);
        for (RecordHeader record : Trees.records(intact)) {
            for (int into : record.type() == RecordType.DATA ? new int[0] : new int[] {30, RecordHeader.SIZE}) {
                flip(record.position() + into);
                Verification verification = Hufar.verify(archive);
                assertThat(verification.damage()).as("at " + record).isNotEmpty();
                assertThat(verification.damagedFiles()).as("at " + record).isEmpty();
                for (int number = 1; number <= SNAPSHOTS; number++) {
                    assertThat(files(Input.of(archive).withSnapshot(number)))
                            .as(number + " at " + record)
                            .isEqualTo(filesOf(number));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aHeaderThatClaimsAFarPositionIsDamageAndStartsNoSearchThere(int recovery) throws IOException {
        prepare(true, recovery);
        List<RecordHeader> records = Trees.records(intact);
        for (RecordHeader record : records.subList(records.size() - 6, records.size())) {
            for (long far : new long[] {1L << 50, Long.MAX_VALUE - 100, -1L << 50}) {
                RecordHeader moved = Records.claiming(far, record);
                byte[] forged = intact.clone();
                System.arraycopy(moved.encode(), 0, forged, (int) record.position(), RecordHeader.SIZE);
                Files.write(archive, forged);

                assertThat(Hufar.verify(archive).damage()).as("with " + moved).isNotEmpty();
                assertThat(files(Input.of(archive).withSnapshot(1))).isEqualTo(filesOf(1));
            }
        }
    }

    private Map<String, String> filesOf(int number) {
        return trees.get(number - 1).tailMap("d/");
    }

    private static Map<String, String> files(Input input) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try {
            Hufar.sha256(
                    input,
                    Selection.ALL,
                    (entry, digest) ->
                            files.put(entry.name().text(), HexFormat.of().formatHex(digest)),
                    Execution.DEFAULT);
        } catch (ArchiveException damage) {
            assertThat(damage.kind()).isIn(Damage.Kind.CORRUPT, Damage.Kind.TRUNCATED);
        }
        return files;
    }

    @Test
    void anUpdateThatIsLostWholeCostsOnlyWhatItRecorded() throws IOException {
        prepare(true, 0);
        List<RecordHeader> headings = Trees.records(intact).stream()
                .filter(record -> record.type() == RecordType.HEADING)
                .toList();
        Arrays.fill(
                intact, (int) headings.get(3).position(), (int) headings.get(4).position(), (byte) 0);
        Files.write(archive, intact);

        assertThat(files(Input.of(archive)))
                .containsAllEntriesOf(
                        Map.of("d/a", filesOf(5).get("d/a"), "d/n1", filesOf(5).get("d/n1")));
        assertThat(files(Input.of(archive).withSnapshot(3))).isEqualTo(filesOf(3));
        assertThat(new InProcess(base).run("snapshots @a.hufar").exits(3).lines())
                .hasSize(SNAPSHOTS);
    }

    @Test
    void aScanReportsWhatFollowsTheLastFooter() throws IOException {
        prepare(true, 0);
        Input scanned = Input.of(archive).withSalvage(true);

        Files.write(archive, intact, StandardOpenOption.APPEND);
        assertThat(Hufar.verify(scanned, Execution.DEFAULT).damage())
                .map(Damage::kind)
                .containsExactly(Damage.Kind.TRAILING_GARBAGE);
        Files.write(archive, Arrays.copyOf(intact, intact.length + 500));
        assertThat(Hufar.verify(scanned, Execution.DEFAULT).damage())
                .map(Damage::offset)
                .containsExactly((long) intact.length);
    }

    @Test
    void anArchiveWrittenOverAnotherLendsItNoBlocks() throws IOException {
        prepare(true, 0);
        Path other = SampleFiles.write(base.resolve("other"), Map.of("d/a", Trees.noise(40_000, 7)));
        Trees.create(other.resolve("b.hufar"), other, SampleFiles.SMALL_BLOCKS.withDedup(true));
        byte[] over = Files.readAllBytes(other.resolve("b.hufar"));
        System.arraycopy(over, 0, intact, 0, over.length);
        Files.write(archive, intact);

        assertThat(filesOf(5)).containsAllEntriesOf(files(Input.of(archive)));
        assertThat(Hufar.verify(archive).damagedFiles()).contains(Name.of("d/a"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void repairRestoresEverySnapshotByteForByte(boolean dedup) throws IOException {
        prepare(dedup, 5);
        List<Long> places = new ArrayList<>(List.of(9L));
        Trees.records(intact).stream()
                .filter(record -> record.type() != RecordType.RECOVERY)
                .forEach(record -> places.add(record.position() + 40));
        for (long place : places) {
            flip(place);
            assertRepaired("at " + place);
        }
        byte[] shorter = Arrays.copyOf(intact, intact.length - 3);
        System.arraycopy(intact, 5003, shorter, 5000, intact.length - 5003);
        Files.write(archive, shorter);
        assertRepaired("with bytes dropped");
    }

    private void assertRepaired(String how) throws IOException {
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();
        assertThat(Hufar.verify(archive).repairable()).as(how).isTrue();
        Hufar.repair(archive, Output.of(repaired), Execution.DEFAULT);
        assertThat(Arrays.mismatch(repaired.toByteArray(), intact)).as(how).isEqualTo(-1);
    }

    @Test
    void repairKeepsALaterSnapshotThatHasNoParityAndRefusesDamageInIt() throws IOException {
        prepare(false, 5);
        Files.write(base.resolve("d/late"), Trees.noise(3000, 9));
        Hufar.update(
                Input.of(archive),
                List.of(Path.of("d")),
                Trees.in(base).withCompression(Compression.DEFAULT),
                Execution.DEFAULT);
        intact = Files.readAllBytes(archive);

        flip(2000);
        assertRepaired("in the first snapshot");
        flip(intact.length - 2000);
        assertThat(Hufar.verify(archive).repairable()).isFalse();
        assertThatThrownBy(() -> Hufar.repair(archive, Output.of(base.resolve("r")), Execution.DEFAULT))
                .hasMessageContaining("no recovery records");
    }
}
