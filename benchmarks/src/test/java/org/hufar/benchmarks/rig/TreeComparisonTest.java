package org.hufar.benchmarks.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeComparisonTest {
    private static final FileTime TIME = FileTime.from(Instant.ofEpochSecond(1_000_000_000, 5));

    @TempDir
    Path folder;

    private Path original;
    private Path copy;

    @BeforeEach
    void makeTwoEqualTrees() throws IOException {
        original = Files.createDirectory(folder.resolve("original"));
        Files.setLastModifiedTime(Files.writeString(original.resolve("file"), "one"), TIME);
        Files.createLink(original.resolve("twin"), Files.writeString(original.resolve("linked"), "two"));
        Files.createSymbolicLink(original.resolve("link"), Path.of("nowhere"));
        Files.createDirectory(original.resolve("empty"));
        copy = folder.resolve("copy");
        Job.of("cp", "-a", original, copy).run();
    }

    @Test
    void faithfulCopyHasNoDifferences() throws IOException {
        assertThat(TreeComparison.differences(original, copy)).isEmpty();
    }

    @Test
    void changedContentOfTheSameSizeAndTimeIsFound() throws IOException {
        Files.setLastModifiedTime(Files.writeString(copy.resolve("file"), "One"), TIME);
        assertThat(TreeComparison.differences(original, copy)).containsExactly(copy + "/file: content");
    }

    @Test
    void modeAndTimeCount() throws IOException {
        Files.setAttribute(copy.resolve("empty"), "unix:mode", 01711);
        Files.setLastModifiedTime(
                copy.resolve("file"), FileTime.from(TIME.toInstant().plusNanos(1)));
        assertThat(TreeComparison.differences(original, copy))
                .containsExactly(copy + "/empty: type or mode", copy + "/file: time");
    }

    @Test
    void namesAndLinksCount() throws IOException {
        Files.move(copy.resolve("empty"), copy.resolve("other"));
        Files.delete(copy.resolve("link"));
        Files.createSymbolicLink(copy.resolve("link"), Path.of("elsewhere"));
        Files.delete(copy.resolve("twin"));
        Files.copy(copy.resolve("linked"), copy.resolve("twin"));
        assertThat(TreeComparison.differences(original, copy))
                .contains(
                        copy + "/empty: missing",
                        copy + "/other: extra",
                        copy + "/link: link target",
                        copy + "/twin: hard links");
    }
}
