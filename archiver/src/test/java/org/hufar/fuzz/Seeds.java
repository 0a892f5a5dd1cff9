package org.hufar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hufar.ArchiveWriter;
import org.hufar.Hufar;
import org.hufar.SampleFiles;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.bits.Sha256;
import org.hufar.bits.Words;
import org.hufar.catalog.KeyCopies;
import org.hufar.crypto.Encrypted;
import org.hufar.crypto.MasterKey;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.SampleArchive;
import org.hufar.model.Attribute;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Owner;

/** Valid inputs for the fuzzer to start from, and the means to keep changed ones behind valid checksums. */
final class Seeds {
    private static final int STORED_LENGTH = 13;
    private static final int STORED_CHECKSUM = 45;

    /** The names and sums of what {@link #encrypted} holds. */
    static final List<String> GENUINE = Stream.of("a", "b")
            .map(name ->
                    name + " " + HexFormat.of().formatHex(Sha256.newDigest().digest(name.getBytes(UTF_8))))
            .toList();

    private Seeds() {}

    /** Returns two archives with one key, so that their records can be mixed. */
    static List<byte[]> encrypted() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Map.of("a", new byte[] {'a'}, "b", new byte[] {'b'}));
        MasterKey key = MasterKey.create(Encrypted.PASSWORD, Encrypted.CHEAP);
        return List.of(
                Encrypted.archive(files, Compression.DEFAULT, key),
                Encrypted.archive(files, Compression.DEFAULT.withDedup(true), key));
    }

    /** Returns false for an archive whose key would take the fuzzer seconds. */
    static boolean isCheapToUnlock(Path file) throws IOException {
        try (ArchiveBytes bytes = new ArchiveBytes(Files.newByteChannel(file))) {
            KeyCopies copies = KeyCopies.find(bytes);
            return copies != null
                    && copies.first().cost().kibibytes() < 128
                    && copies.last().cost().kibibytes() < 128;
        }
    }

    static List<byte[]> archives(double recoveryPercent) throws IOException {
        List<byte[]> archives = new ArrayList<>();
        for (int size : new int[] {40, 140_000}) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Compression compression =
                    Compression.DEFAULT.withBlockSize(SampleArchive.BLOCK).withRecoveryPercent(recoveryPercent);
            try (ArchiveWriter writer = ArchiveWriter.open(Output.of(out), compression, SampleArchive.ONE_THREAD)) {
                writer.add(Entry.directory(Name.of("d")).withOwner(new Owner(1, 2, "u", "g")));
                writer.add(
                        Entry.file(Name.of("d/f"))
                                .withLinked(true)
                                .withAttributes(List.of(new Attribute("user.a", new byte[2]))),
                        new ByteArrayInputStream(new byte[size]));
                writer.add(Entry.hardLink(Name.of("d/h"), Name.of("d/f")));
                writer.add(Entry.symlink(Name.of("d/s"), Name.of("f")));
                writer.finish();
            }
            archives.add(out.toByteArray());
        }
        return archives;
    }

    /** Returns archives of three snapshots: one that shares content from the start, and one that was plain. */
    static List<byte[]> histories() throws IOException {
        List<byte[]> archives = new ArrayList<>();
        for (boolean dedup : new boolean[] {true, false}) {
            try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
                Path archive = disk.getPath("/a.hufar");
                Path tree = SampleFiles.write(
                        disk.getPath("/"), Map.of("d/a", new byte[40], "d/b", new byte[40], "d/c", new byte[3]));
                CreateOptions options =
                        CreateOptions.DEFAULT.withDirectory(tree).withReproducibleTime(Instant.EPOCH);
                List<Path> inputs = List.of(disk.getPath("d"));
                Hufar.create(
                        Output.of(archive),
                        inputs,
                        options.withCompression(Compression.DEFAULT.withDedup(dedup)),
                        SampleArchive.ONE_THREAD);
                Files.setLastModifiedTime(archive, FileTime.fromMillis(0));
                Files.write(tree.resolve("d/a"), new byte[3]);
                Hufar.update(Input.of(archive), inputs, options, SampleArchive.ONE_THREAD);
                Files.move(tree.resolve("d/c"), tree.resolve("d/e"));
                Hufar.update(Input.of(archive), inputs, options, SampleArchive.ONE_THREAD);
                archives.add(Files.readAllBytes(archive));
            }
        }
        return archives;
    }

    /** Returns the bytes after a little-endian number of so many bytes. */
    static byte[] after(int number, int width, byte[] bytes) {
        ByteWriter out = new ByteWriter();
        out.int32(number);
        out.setSize(width);
        out.write(bytes, 0, bytes.length);
        return out.toArray();
    }

    /** Returns a copy in which the file header and every record have the checksums of their stored bytes. */
    static byte[] resealed(byte[] input) {
        byte[] archive = input.clone();
        ByteBuffer words = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
        long mark = Words.getLong(new RecordHeader(0, 0, 0, 0, 0, 0, 0, 0, 0, 0).encode(), 0);
        if (archive.length >= FileHeader.SIZE) {
            words.putInt(FileHeader.SIZE - 4, Checksum.of(archive, 0, FileHeader.SIZE - 4));
        }
        for (int at = 0; at <= archive.length - RecordHeader.SIZE; at++) {
            if (words.getLong(at) == mark) {
                int length = words.getInt(at + STORED_LENGTH);
                if (length >= 0 && length <= archive.length - at - RecordHeader.SIZE) {
                    int checksum = Checksum.of(archive, at + RecordHeader.SIZE, length);
                    words.putInt(at + STORED_CHECKSUM, checksum);
                    if (length == words.getInt(at + STORED_LENGTH + 4) && archive[at + STORED_LENGTH - 1] >= 0) {
                        words.putInt(at + STORED_CHECKSUM + 4, checksum);
                    }
                }
                words.putInt(at + RecordHeader.SIZE - 4, Checksum.of(archive, at, RecordHeader.SIZE - 4));
            }
        }
        return archive;
    }
}
