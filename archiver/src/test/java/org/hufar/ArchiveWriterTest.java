package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveWriterTest {
    private static final int BLOCK = SampleFiles.BLOCK;
    private static final Entry FILE = Entry.file(Name.of("file"));

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, BLOCK - 1, BLOCK, BLOCK + 1})
    void streamsThatEndAroundABlocksEdgeComeBackFromAFileAndAPipe(int lead) throws IOException {
        for (int length : new int[] {0, 1, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK}) {
            Map<String, byte[]> files = new TreeMap<>(Map.of(
                    "a",
                    SampleFiles.text(lead, 1),
                    "b",
                    SampleFiles.text(length, 2),
                    "c",
                    new byte[0],
                    "d",
                    SampleFiles.text(length % 2, 3)));
            Path archive = SampleFiles.pack(
                    scratch.resolve(length + ".hufar"), files, Entry.hardLink(Name.of("e"), Name.of("b")));
            files.put("e", files.get("b"));
            Path piped = scratch.resolve("piped" + length);
            Input pipe = Input.of(new ByteArrayInputStream(Files.readAllBytes(archive)));
            assertThat(Hufar.extract(pipe, piped, ExtractOptions.DEFAULT, Execution.DEFAULT)
                            .problems())
                    .isEmpty();
            assertThat(Hufar.compare(Input.of(archive), piped, Execution.DEFAULT)
                            .damage())
                    .isEmpty();
            try (ArchiveReader reader = ArchiveReader.open(archive)) {
                assertThat(reader.entries()).hasSize(5);
                for (Entry entry : reader.entries()) {
                    byte[] expected = files.get(entry.name().text());
                    assertThat(reader.newInputStream(entry).readAllBytes()).isEqualTo(expected);
                    assertThat(piped.resolve(entry.name().text())).hasBinaryContent(expected);
                }
            }
        }
    }

    @Test
    void aStreamThatFailsLeavesNothingBehind() throws IOException {
        InputStream closed = InputStream.nullInputStream();
        closed.close();
        InputStream failing = new SequenceInputStream(new ByteArrayInputStream(new byte[5 * BLOCK]), closed);
        try (ArchiveWriter writer = ArchiveWriter.open(
                Output.of(scratch.resolve("a")), SampleFiles.SMALL_BLOCKS, Execution.DEFAULT.withThreads(3))) {
            assertThatThrownBy(() -> writer.add(FILE, failing)).isInstanceOf(IOException.class);
            assertThatThrownBy(writer::finish).isInstanceOf(IllegalStateException.class);
        }
        assertThat(scratch).isEmptyDirectory();
        assertThat(SampleFiles.leftOpen(scratch)).isEmpty();
    }

    @Test
    void forgettingToFinishIsAnError() throws IOException {
        ArchiveWriter writer = ArchiveWriter.open(scratch.resolve("a"));
        writer.add(FILE);
        assertThatThrownBy(writer::close).hasMessageContaining("before finish");
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void aCancelledWriterStopsThoughNoBlockIsFull() throws IOException {
        Execution cancelled = Execution.DEFAULT.withCancellation(() -> true);
        try (ArchiveWriter writer =
                ArchiveWriter.open(Output.of(scratch.resolve("a")), Compression.DEFAULT, cancelled)) {
            assertThatThrownBy(() -> writer.add(FILE)).isInstanceOf(InterruptedIOException.class);
        }
        try (ArchiveWriter writer =
                ArchiveWriter.open(Output.of(scratch.resolve("a")), Compression.DEFAULT, cancelled)) {
            assertThatThrownBy(writer::finish).isInstanceOf(InterruptedIOException.class);
        }
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void anEntryThatCouldNotBeRestoredIsRefusedAndTheWriterGoesOn() throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(scratch.resolve("a"))) {
            writer.add(FILE);
            for (Entry bad : List.of(
                    Entry.file(Name.of("../up")),
                    Entry.file(Name.of("/root")),
                    Entry.directory(Name.of("d/")),
                    FILE.withSize(3),
                    Entry.hardLink(Name.of("link"), Name.of("absent")),
                    Entry.hardLink(Name.of("link"), FILE.name()))) {
                assertThatThrownBy(() -> writer.add(bad)).isInstanceOf(IllegalArgumentException.class);
            }
            assertThat(writer.finish().entries()).isEqualTo(1);
        }
        assertThat(Hufar.verify(scratch.resolve("a")).ok()).isTrue();
    }
}
