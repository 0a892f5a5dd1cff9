package org.hufar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.hufar.cli.InProcess;
import org.hufar.codec.Shapes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.RefusedException;
import org.hufar.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
    private static final byte[] DATA = Shapes.WORDS.make(700_000, 1);

    @TempDir
    Path directory;

    private static byte[] compressed(byte[] data) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                new HufarOutputStream(bytes, Compression.DEFAULT.withBlockSize(64 << 10), Execution.DEFAULT)) {
            for (int at = 0; at < data.length; at += 1001) {
                out.write(data[at]);
                out.write(data, at + 1, Math.min(1000, data.length - at - 1));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_536, 700_000})
    void whatIsWrittenComesBackFromTheStreamAndFromCat(int length) throws IOException {
        byte[] data = Arrays.copyOf(DATA, length);
        byte[] archive = compressed(data);

        try (InputStream in = new HufarInputStream(new ByteArrayInputStream(archive))) {
            assertThat(in.readAllBytes()).isEqualTo(data);
            assertThat(in.read()).isEqualTo(-1);
        }
        assertThat(new InProcess(directory)
                        .reading(archive)
                        .run("cat -")
                        .exits(0)
                        .bytes())
                .isEqualTo(data);
    }

    @Test
    void damageAnywhereIsThrownAndNoWrongByteComesFirst() throws IOException {
        byte[] archive = compressed(DATA);
        Random random = new Random(2);
        for (int round = 0; round < 60; round++) {
            int at = round < 10 ? archive.length - 1 - 20 * round : random.nextInt(archive.length);
            byte[] damaged = Arrays.copyOf(archive, round % 2 == 0 ? at : archive.length);
            if (round % 2 != 0) {
                damaged[at] ^= 4;
            }
            ByteArrayOutputStream read = new ByteArrayOutputStream();
            try (InputStream in = new HufarInputStream(new ByteArrayInputStream(damaged))) {
                assertThatThrownBy(() -> in.transferTo(read)).isInstanceOf(ArchiveException.class);
                assertThatThrownBy(in::read).isInstanceOf(ArchiveException.class);
            }
            assertThat(read.toByteArray()).isEqualTo(Arrays.copyOf(DATA, read.size()));
        }
    }

    @Test
    void closingEarlyLeavesNoThread() throws IOException {
        InputStream in = new HufarInputStream(new ByteArrayInputStream(compressed(new byte[20 << 20])));
        assertThat(in.read()).isZero();

        in.close();

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("hufar-stream"));
        assertThatThrownBy(in::read).hasMessageContaining("closed");
    }

    @Test
    void aFailedWriteIsNotForgottenByClose() throws IOException {
        OutputStream full = OutputStream.nullOutputStream();
        full.close();
        OutputStream out = new HufarOutputStream(full, Compression.DEFAULT.withBlockSize(64 << 10), Execution.DEFAULT);

        assertThatThrownBy(() -> out.write(Shapes.RANDOM.make(4 << 20, 1))).isInstanceOf(IOException.class);
        assertThatThrownBy(out::close).isInstanceOf(IOException.class);
    }

    @Test
    void aWriterTakesTreesBetweenStreams() throws IOException {
        Shell shell = new Shell(directory);
        shell.sh("mkdir -p d/sub; seq 9000 > d/f; ln d/f d/sub/same; ln -s f d/link; : > d/empty");
        Path archive = directory.resolve("d/sub/a.hufar");
        String top = directory.toString().substring(1);

        try (ArchiveWriter writer = ArchiveWriter.open(archive)) {
            writer.add("first", new ByteArrayInputStream(DATA));
            assertThatThrownBy(() -> writer.add(directory.resolve("absent"))).isInstanceOf(RefusedException.class);
            writer.add(directory.resolve("d"));
            writer.add(Entry.symlink("last", "first"));
            writer.finish();
        }

        Hufar.extract(archive, directory.resolve("out"));
        assertThat(directory.resolve("out/last")).hasBinaryContent(DATA);
        assertThat(shell.sh("rm d/sub/a.hufar; diff -r --no-dereference d out/%1$s/d; stat -c %%h out/%1$s/d/f"
                        .formatted(top)))
                .isEqualTo("2");
    }

    @Test
    void commonsCompressWritesAndReadsIt() throws IOException {
        Path file = Files.write(directory.resolve("file"), DATA);
        Path archive = directory.resolve("a.hufar");
        ArchiveStreamFactory factory = new ArchiveStreamFactory();

        try (ArchiveOutputStream<ArchiveEntry> out =
                factory.createArchiveOutputStream("hufar", Files.newOutputStream(archive))) {
            out.putArchiveEntry(new ZipArchiveEntry("d/"));
            out.closeArchiveEntry();
            out.putArchiveEntry(out.createArchiveEntry(file, "d/file"));
            Files.copy(file, out);
            out.closeArchiveEntry();
            out.putArchiveEntry(new ZipArchiveEntry("d/byte"));
            out.write(7);
            out.closeArchiveEntry();
        }

        assertThat(Hufar.verify(archive).ok()).isTrue();
        try (ArchiveInputStream<ArchiveEntry> in =
                factory.createArchiveInputStream("hufar", Files.newInputStream(archive))) {
            assertThat(in.getNextEntry().isDirectory()).isTrue();
            assertThat(in.getNextEntry().getLastModifiedDate())
                    .hasTime(Files.getLastModifiedTime(file).toMillis());
            assertThat(in.readNBytes(1000)).isEqualTo(Arrays.copyOf(DATA, 1000));
            assertThat(in.getNextEntry().getName()).isEqualTo("d/byte");
            assertThat(in.readAllBytes()).containsExactly(7);
            assertThat(in.getNextEntry()).isNull();
        }
    }
}
