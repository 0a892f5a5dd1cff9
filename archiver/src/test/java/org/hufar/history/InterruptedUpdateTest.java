package org.hufar.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.catalog.Index;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Heading;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SegmentOutput;
import org.hufar.fs.InputPath;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.model.CreateOptions;
import org.hufar.model.Damage;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.PruneOptions;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.hufar.pipeline.PreviousSnapshot;
import org.hufar.pipeline.SnapshotMerge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever part of an update reached the disk, nothing committed is lost and the next update works. */
class InterruptedUpdateTest {
    private static final int SECTOR = 512;

    @TempDir
    Path base;

    private Path archive;
    private SortedMap<String, String> first;
    private SortedMap<String, String> second;
    private int committed;
    private byte[] updated;

    private void prepare(boolean dedup, int recovery) throws IOException {
        archive = base.resolve("a.hufar");
        SampleFiles.write(
                base, Map.of("d/kept", Trees.noise(3000, 1), "d/changed", Trees.noise(2000, 2), "d/gone", new byte[5]));
        Trees.create(archive, base, SampleFiles.SMALL_BLOCKS.withDedup(dedup).withRecoveryPercent(recovery));
        first = Trees.onDisk(base, "d");
        committed = (int) Files.size(archive);
        Files.delete(base.resolve("d/gone"));
        SampleFiles.write(base, Map.of("d/changed", Trees.noise(recovery > 0 ? 900 : 70_000, 3)));
        second = Trees.onDisk(base, "d");
        Trees.update(archive, base, "d");
        updated = Files.readAllBytes(archive);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 0", "true, 5"})
    void aCutAtOrInsideAnyRecordLeavesTheSnapshotBefore(boolean dedup, int recovery) throws IOException {
        prepare(dedup, recovery);
        for (RecordHeader record : Trees.records(updated)) {
            boolean dull = record.type() == RecordType.RECOVERY && record.sequence() > 1;
            for (int into : record.position() < committed || dull
                    ? new int[0]
                    : new int[] {
                        0,
                        1,
                        56,
                        57,
                        record.recordLength() / 2 + 28,
                        record.recordLength() - 8,
                        record.recordLength() - 1
                    }) {
                int length = (int) record.position() + into;
                Files.write(archive, Arrays.copyOf(updated, length));

                assertThat(Trees.numbers(archive)).as("cut to " + length).containsExactly(1L);
                assertThat(Hufar.verify(archive).damage())
                        .map(Damage::description)
                        .isEqualTo(
                                length == committed
                                        ? List.of()
                                        : List.of("the update after snapshot 1 is unfinished, or its end is damaged"));
                assertThat(Hufar.list(Input.of(archive), Selection.ALL, entry -> {}, Execution.DEFAULT)
                                .ok())
                        .isEqualTo(length == committed);
                assertThat(goesOn()).isEqualTo(2);
            }
        }
    }

    /** Returns the number of the last snapshot after the next update. */
    private long goesOn() throws IOException {
        byte[] before = Files.readAllBytes(archive);
        assertThat(Trees.inArchive(archive, 1)).isEqualTo(first);

        long number = Trees.update(archive, base, "d").snapshot();

        assertThat(Arrays.copyOf(Files.readAllBytes(archive), before.length)).isEqualTo(before);
        assertThat(Hufar.verify(archive).damage()).isEmpty();
        assertThat(Hufar.verify(Input.of(archive).withSalvage(true), Execution.DEFAULT)
                        .damage())
                .isEmpty();
        assertThat(Trees.inArchive(archive, 1)).isEqualTo(first);
        assertThat(Trees.inArchive(archive, Snapshot.LAST)).isEqualTo(second);
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();
        assertThat(Hufar.repair(archive, Output.of(repaired), Execution.DEFAULT).ok())
                .isTrue();
        assertThat(Trees.inArchive(Files.write(base.resolve("repaired"), repaired.toByteArray()), Snapshot.LAST))
                .isEqualTo(second);
        return number;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void anyWritesSinceTheLastSyncMayBeLost(int recovery) throws IOException {
        prepare(true, recovery);
        Files.write(archive, Arrays.copyOf(updated, committed));
        List<Integer> syncs = recordUpdate();
        assertThat(syncs).hasSize(4);
        Random random = new Random(recovery);
        for (int trial = 0; trial < 60; trial++) {
            int synced = syncs.get(trial % 3);
            int written = syncs.get(trial % 3 + 1);
            byte[] disk =
                    Arrays.copyOf(updated, random.nextBoolean() ? written : synced + random.nextInt(written - synced));
            for (int at = synced; at < disk.length; at += SECTOR - at % SECTOR) {
                if (random.nextInt(3) == 0) {
                    Arrays.fill(disk, at, Math.min(disk.length, at + SECTOR - at % SECTOR), (byte) 0);
                }
            }
            Files.write(archive, disk);

            assertThat(Trees.inArchive(archive, Snapshot.LAST)).isIn(first, second);
            assertThat(Hufar.verify(archive).ok()).isEqualTo(disk.length == committed || Arrays.equals(disk, updated));
            goesOn();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void parityThatOutlivesItsCommitDoesNotHideTheSnapshotBefore(int keptHeaders) throws IOException {
        prepare(true, 5);
        List<RecordHeader> records = Trees.records(updated);
        int commit = records.size() - 1;
        while (records.get(commit).type() != RecordType.COMMIT) {
            commit--;
        }
        // One recovery record is too little to rebuild the commit, but has the footer.
        byte[] disk = Arrays.copyOf(updated, (int) records.get(commit + 2).position());
        int lost = (int) records.get(commit).position() + keptHeaders * RecordHeader.SIZE;
        Arrays.fill(disk, lost, (int) records.get(commit + 1).position(), (byte) 0);
        Arrays.fill(disk, committed + 200, committed + 1500, (byte) 0);
        Files.write(archive, disk);

        assertThat(Trees.inArchive(archive, Snapshot.LAST)).isEqualTo(first);
        assertThat(Hufar.verify(archive).damage())
                .map(Damage::description)
                .containsExactly("the update after snapshot 1 is unfinished, or its end is damaged");
        assertThat(Hufar.extract(Input.of(archive), base.resolve("out"), ExtractOptions.DEFAULT, Execution.DEFAULT)
                        .ok())
                .isFalse();
        assertThat(Trees.onDisk(base.resolve("out"), "d")).isEqualTo(first);
        goesOn();
    }

    /** Makes {@link #updated} again, and returns its length at the start, at each sync and at the end. */
    private List<Integer> recordUpdate() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(updated, 0, committed);
        List<Integer> syncs = new ArrayList<>(List.of(committed));
        SegmentOutput output = new SegmentOutput() {
            @Override
            public OutputStream stream() {
                return out;
            }

            @Override
            public void barrier() {
                syncs.add(out.size());
            }
        };
        OperationContext context = new OperationContext(Execution.DEFAULT);
        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(archive))) {
            Index index = new Index(bytes);
            PreviousSnapshot previous = new PreviousSnapshot(index, entry -> {});
            Heading draft = new Heading(
                    2,
                    2,
                    null,
                    index.commits().last().heading().compression(),
                    WalkRules.PLAIN,
                    committed,
                    0,
                    null,
                    List.of(),
                    false);
            SnapshotMerge.Basis basis =
                    new SnapshotMerge.Basis(previous.next(draft, null), previous, new ChunkTable(), name -> true, true);
            try (SnapshotMerge merge = new SnapshotMerge(basis, output, context, entry -> {})) {
                CreateOptions options = Trees.in(base);
                new TreeSource(
                                Roots.of(InputPath.named(List.of(Path.of("d")), options), options, context),
                                options,
                                null,
                                context)
                        .transferTo(merge);
                merge.finish();
            }
        }
        updated = out.toByteArray();
        syncs.add(updated.length);
        return syncs;
    }

    @Test
    void aDamagedFooterCostsNoSnapshot() throws IOException {
        prepare(true, 0);
        SampleFiles.flip(archive, updated.length - 60);

        assertThat(Trees.inArchive(archive, Snapshot.LAST)).isEqualTo(second);
        assertThat(Hufar.verify(archive).damage()).map(Damage::description).containsExactly("the footer is damaged");
        assertThat(goesOn()).isEqualTo(3);
    }

    @Test
    void aSnapshotWhoseWholeEndIsLostKeepsItsNumberAndCanBeSalvaged() throws IOException {
        prepare(true, 0);
        Arrays.fill(updated, updated.length - 300, updated.length, (byte) 0);
        Files.write(archive, updated);

        assertThatThrownBy(
                        () -> Hufar.prune(Input.of(archive), PruneOptions.NOTHING.withKeepLast(1), Execution.DEFAULT))
                .hasMessageContaining("may have been a snapshot");
        assertThat(goesOn()).isEqualTo(3);
        Hufar.extract(
                Input.of(archive).withSalvage(true).withSnapshot(2),
                base.resolve("out"),
                ExtractOptions.DEFAULT,
                Execution.DEFAULT);
        assertThat(Trees.onDisk(base.resolve("out"), "d")).isEqualTo(second);
    }

    @Test
    void aCancelledUpdateTakesBackItsOwnBytesAndAReaderMeanwhileSeesTheLastCommit() throws IOException {
        archive = base.resolve("a.hufar");
        SampleFiles.write(base, Map.of("d/a", new byte[1]));
        Trees.create(archive, base, SampleFiles.SMALL_BLOCKS);
        byte[] before = Files.readAllBytes(archive);
        SampleFiles.write(base, Map.of("d/b", Trees.noise(6_000_000, 1)));
        List<Object> seen = new ArrayList<>();
        Execution execution = Execution.DEFAULT.withThreads(1).withCancellation(() -> {
            if (seen.isEmpty() && archive.toFile().length() > before.length) {
                seen.add(catchThrowable(() -> Trees.update(archive, base, "d")));
                seen.add(catchThrowable(() -> {
                    assertThat(Trees.inArchive(archive, Snapshot.LAST)).containsOnlyKeys("d", "d/a");
                    assertThat(Hufar.verify(archive).ok()).isTrue();
                }));
            }
            return !seen.isEmpty();
        });

        assertThatThrownBy(() -> Hufar.update(Input.of(archive), List.of(Path.of("d")), Trees.in(base), execution))
                .isInstanceOf(InterruptedIOException.class);

        assertThat((Throwable) seen.get(0)).isInstanceOf(RefusedException.class).hasMessageContaining("another update");
        assertThat((Throwable) seen.get(1)).isNull();
        assertThat(archive).hasBinaryContent(before);
        assertThat(SampleFiles.leftOpen(base)).isEmpty();
    }
}
