package org.hufar.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hufar.ArchiveReader;
import org.hufar.Hufar;
import org.hufar.bits.Sha256;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.UpdateReport;

/** Describes trees on the disk and snapshots in the same words, so that they can be compared. */
final class Trees {
    private Trees() {}

    /** Returns what is at and beneath a name, which is relative to {@code base}. */
    static SortedMap<String, String> onDisk(Path base, String name) throws IOException {
        SortedMap<String, String> tree = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(base.resolve(name))) {
            for (Path path : paths.toList()) {
                String description = Files.isSymbolicLink(path)
                        ? "-> " + Files.readSymbolicLink(path)
                        : Files.isDirectory(path) ? "directory" : file(Files.readAllBytes(path));
                tree.put(base.relativize(path).toString(), description);
            }
        }
        return tree;
    }

    static SortedMap<String, String> inArchive(Path archive, long snapshot) throws IOException {
        SortedMap<String, String> tree = new TreeMap<>();
        try (ArchiveReader reader = ArchiveReader.open(Input.of(archive).withSnapshot(snapshot))) {
            for (Entry entry : reader.entries()) {
                String description = entry.type() == EntryType.SYMLINK
                        ? "-> " + entry.linkTarget()
                        : entry.type() == EntryType.DIRECTORY
                                ? "directory"
                                : file(reader.newInputStream(entry).readAllBytes());
                assertThat(tree.put(entry.name().text(), description)).isNull();
            }
        }
        return tree;
    }

    static String file(byte[] content) {
        return HexFormat.of().formatHex(Sha256.newDigest().digest(content));
    }

    static byte[] noise(int length, long seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static List<Long> numbers(Path archive) throws IOException {
        List<Long> numbers = new ArrayList<>();
        Hufar.snapshots(Input.of(archive), snapshot -> numbers.add(snapshot.number()), Execution.DEFAULT);
        return numbers;
    }

    static CreateOptions in(Path base) {
        return CreateOptions.DEFAULT.withDirectory(base);
    }

    /** Lets the times of new files pass, so that the next snapshot holds all their stamps however quick the machine is. */
    static void settle() {
        try {
            Thread.sleep(50);
        } catch (InterruptedException stopped) {
            throw new AssertionError(stopped);
        }
    }

    static void create(Path archive, Path base, Compression compression) throws IOException {
        assertThat(Hufar.create(
                                Output.of(archive),
                                List.of(Path.of("d")),
                                in(base).withCompression(compression),
                                Execution.DEFAULT)
                        .ok())
                .isTrue();
    }

    static UpdateReport update(Path archive, Path base, String name) throws IOException {
        UpdateReport result = Hufar.update(Input.of(archive), List.of(Path.of(name)), in(base), Execution.DEFAULT);
        assertThat(result.report().problems()).isEmpty();
        return result;
    }

    /** Returns the headers of an intact archive's records. */
    static List<RecordHeader> records(byte[] archive) throws IOException {
        List<RecordHeader> headers = new ArrayList<>();
        for (int at = FileHeader.SIZE;
                at < archive.length;
                at += headers.get(headers.size() - 1).recordLength()) {
            headers.add(RecordHeader.parse(archive, at));
        }
        return headers;
    }
}
