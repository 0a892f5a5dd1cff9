package org.hufar;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hufar.entry.Content;
import org.hufar.entry.OperationContext;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.pipeline.BlockPlanner;

/** Seeded files, and archives of them with the smallest blocks. */
public final class SampleFiles {
    public static final int BLOCK = 64 << 10;
    public static final Compression SMALL_BLOCKS = Compression.DEFAULT.withBlockSize(BLOCK);

    private SampleFiles() {}

    public static byte[] text(int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at++) {
            bytes[at] = (byte) ('a' + random.nextInt(12));
        }
        return bytes;
    }

    /** Returns files of all sizes in a few directories, in the order of a walk. */
    public static Map<String, byte[]> mixed() {
        Map<String, byte[]> files = new TreeMap<>();
        for (int index = 0; index < 40; index++) {
            files.put("d" + index % 4 + "/f" + index, text(index == 21 ? 3 * BLOCK + 5 : index * index * 13, index));
        }
        return files;
    }

    public static Path write(Path directory, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(directory.resolve(file.getKey()).getParent());
            Files.write(directory.resolve(file.getKey()), file.getValue());
        }
        return directory;
    }

    public static Path pack(Path archive, Map<String, byte[]> files, Entry... more) throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(Output.of(archive), SMALL_BLOCKS, Execution.DEFAULT)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                writer.add(
                        Entry.file(Name.of(file.getKey())).withLinked(true), new ByteArrayInputStream(file.getValue()));
            }
            for (Entry entry : more) {
                writer.add(entry);
            }
            writer.finish();
        }
        return archive;
    }

    /** Writes entries that {@link ArchiveWriter} would refuse. */
    public static Path forge(Path archive, Entry... entries) throws IOException {
        try (OutputStream out = Files.newOutputStream(archive);
                BlockPlanner planner = BlockPlanner.open(
                        out, false, SMALL_BLOCKS, null, new OperationContext(Execution.DEFAULT), entry -> {})) {
            for (Entry entry : entries) {
                Content content = planner.begin(entry);
                if (content != null) {
                    content.complete(0, false);
                }
            }
            planner.finish();
        }
        return archive;
    }

    public static void flip(Path file, long offset) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[(int) offset] ^= 1;
        Files.write(file, bytes);
    }

    /** Returns hufar's live threads and, where the system tells, the open files under a directory. */
    public static List<String> leftOpen(Path directory) throws IOException {
        List<String> open = new ArrayList<>();
        Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("hufar"))
                .forEach(open::add);
        File[] descriptors = new File("/proc/self/fd").listFiles();
        for (File descriptor : descriptors == null ? new File[0] : descriptors) {
            open.add(linkText(descriptor.toPath(), directory));
        }
        open.removeIf(String::isEmpty);
        return open;
    }

    private static String linkText(Path link, Path directory) {
        try {
            Path target = Files.readSymbolicLink(link);
            return target.startsWith(directory.toRealPath()) ? target.toString() : "";
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
