package org.hufar.benchmarks.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import org.hufar.benchmarks.rig.TreeListing;

/** Writes the seeded inputs that no corpus has. */
final class MadeInputs {
    private static final int MIB = 1 << 20;

    private MadeInputs() {}

    static Path random(Path file, long size) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] buffer = new byte[MIB];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (long left = size; left > 0; left -= MIB) {
                random.nextBytes(buffer);
                out.write(buffer, 0, (int) Math.min(left, MIB));
            }
        }
        return file;
    }

    /** Writes the files of a corpus end to end, over and over. No match reaches as far back as a real corpus is long. */
    static Path repeated(Path file, long size, Path corpus) throws IOException {
        if (TreeListing.size(corpus) == 0) {
            throw new IllegalArgumentException(corpus + " is empty");
        }
        List<Path> parts = TreeListing.files(corpus);
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (int next = 0; out.size() < size; next = (next + 1) % parts.size()) {
                try (FileChannel in = FileChannel.open(parts.get(next))) {
                    in.transferTo(0, size - out.size(), out);
                }
            }
        }
        return file;
    }

    /** Writes a file that is all holes but for a few words at its start, its middle and its end. */
    static Path sparse(Path file, long size) throws IOException {
        byte[] words = "between the holes".getBytes(UTF_8);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            for (long position : new long[] {0, size / 2, size - words.length}) {
                out.seek(position);
                out.write(words);
            }
        }
        return file;
    }

    /** Writes files of up to some hundred bytes, no two the same. */
    static Path smallFiles(Path root, int count, int filesPerDirectory) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int number = 0; number < count; number++) {
            Path directory = root.resolve("d" + number / filesPerDirectory);
            if (number % filesPerDirectory == 0) {
                Files.createDirectories(directory);
            }
            String line = "file " + number + " holds " + random.nextLong() + "\n";
            Files.writeString(directory.resolve("f" + number), line.repeat(1 + random.nextInt(10)));
        }
        return root;
    }
}
