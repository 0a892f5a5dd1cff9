package org.hufar.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hufar.CountingChannel;
import org.hufar.SampleFiles;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockCacheTest {
    @TempDir
    Path scratch;

    @Test
    void theBlockUnusedForLongestMakesRoom() throws IOException {
        Path archive = SampleFiles.pack(scratch.resolve("a"), Map.of("f", SampleFiles.text(4 * SampleFiles.BLOCK, 1)));
        List<Block> blocks = CountingChannel.blocks(archive);
        try (CountingChannel channel = new CountingChannel(archive)) {
            BlockCache cache = new BlockCache(new ArchiveBytes(channel), 3L * SampleFiles.BLOCK);
            for (int index : new int[] {0, 1, 2, 0, 3, 0, 2, 1}) {
                cache.get(blocks.get(index));
            }
            assertThat(channel.readsOfEachBlock()).containsExactly(1, 2, 1, 1);
        }
    }

    @Test
    void anIndexTooLargeForTheHeapIsRefused() throws IOException {
        Path archive = SampleFiles.pack(scratch.resolve("a"), SampleFiles.mixed());
        assertThatThrownBy(() -> IndexedArchive.open(archive, Snapshot.LAST, null, new HeapBudget(2000)))
                .isInstanceOf(RefusedException.class);
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }
}
