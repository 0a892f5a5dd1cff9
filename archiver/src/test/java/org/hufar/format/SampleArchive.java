package org.hufar.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hufar.ArchiveWriter;
import org.hufar.Hufar;
import org.hufar.codec.Shapes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;

/** An archive made in memory, with what it must give back. */
public final class SampleArchive {
    public static final int BLOCK = 64 << 10;
    public static final Execution ONE_THREAD = Execution.DEFAULT.withThreads(1);

    /** What an extraction restored, all of which was right, and how it ended. */
    public record Outcome(Set<String> restored, ArchiveException failure) {}

    public final Map<String, byte[]> files;
    public final byte[] bytes;

    public SampleArchive(Map<String, byte[]> files) throws IOException {
        this.files = files;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ArchiveWriter writer =
                ArchiveWriter.open(Output.of(out), Compression.DEFAULT.withBlockSize(BLOCK), ONE_THREAD)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                writer.add(Entry.file(Name.of(file.getKey())), new ByteArrayInputStream(file.getValue()));
            }
            writer.finish();
        }
        bytes = out.toByteArray();
    }

    /** Three small files in one block. */
    public static SampleArchive tiny() throws IOException {
        return new SampleArchive(new TreeMap<>(Map.of(
                "a",
                "hello, hello, hello, hello, hello, hello, hello\n".getBytes(UTF_8),
                "b",
                new byte[0],
                "c",
                Shapes.WORDS.make(300, 1))));
    }

    /** Two dozen files in about six blocks: small ones, an empty one, and some that span blocks. */
    public static SampleArchive ofSeveralBlocks(long seed) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        Random random = new Random(seed);
        for (int number = 10; number < 34; number++) {
            int size = number == 15 ? 0 : number == 20 ? 2 * BLOCK + 5 : random.nextInt(20_000);
            files.put("f" + number, Shapes.WORDS.make(size, random.nextLong()));
        }
        return new SampleArchive(files);
    }

    /** Extracts into an empty directory, and fails the test if anything but a whole original file appears. */
    public Outcome extract(Input input, Path directory) throws IOException {
        ArchiveException failure = null;
        try {
            Hufar.extract(input, directory, ExtractOptions.DEFAULT, ONE_THREAD);
        } catch (ArchiveException thrown) {
            failure = thrown;
        }
        Set<String> restored = new TreeSet<>();
        try (Stream<Path> written = Files.list(directory)) {
            for (Path file : written.toList()) {
                String name = file.getFileName().toString();
                assertThat(Arrays.equals(Files.readAllBytes(file), files.get(name)))
                        .as("%s is right", name)
                        .isTrue();
                restored.add(name);
                Files.delete(file);
            }
        }
        return new Outcome(restored, failure);
    }

    /** Returns the files that have bytes in the content from {@code from} to before {@code to}. */
    public Set<String> filesIn(long from, long to) {
        Set<String> names = new TreeSet<>();
        long at = 0;
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (Math.max(at, from) < Math.min(at + file.getValue().length, to)) {
                names.add(file.getKey());
            }
            at += file.getValue().length;
        }
        return names;
    }

    public Set<String> allBut(Collection<String> lost) {
        Set<String> names = new TreeSet<>(files.keySet());
        names.removeAll(lost);
        return names;
    }
}
