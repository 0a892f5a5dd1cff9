package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.benchmarks.rig.TreeListing;

/** A fixed sample of a corpus, which the command draws once and each forked JVM reads. */
final class Sample {
    /** The system property that names the folder of samples. */
    static final String FOLDER = "hufar.samples";

    /** Long enough for distant matches, short enough for a sample to visit every part of its corpus. */
    private static final int SLICE = 2 << 20;

    private Sample() {}

    /** Returns evenly spaced slices of the files laid end to end, or all of a corpus that is smaller than asked. */
    static byte[] draw(Path corpus, int size) throws IOException {
        long total = TreeListing.size(corpus);
        if (total == 0) {
            throw new IllegalArgumentException(corpus + " is empty");
        }
        byte[] sample = new byte[(int) Math.min(size, total)];
        int slices = (sample.length + SLICE - 1) / SLICE;
        long gap = (total - sample.length) / slices;
        int filled = 0;
        long fileStart = 0;
        for (Path file : TreeListing.files(corpus)) {
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                long fileEnd = fileStart + in.length();
                while (filled < sample.length) {
                    long from = gap / 2 + gap * (filled / SLICE) + filled;
                    if (from >= fileEnd) {
                        break;
                    }
                    int count =
                            (int) Math.min(fileEnd - from, Math.min(SLICE - filled % SLICE, sample.length - filled));
                    in.seek(from - fileStart);
                    in.readFully(sample, filled, count);
                    filled += count;
                }
                fileStart = fileEnd;
            }
        }
        return sample;
    }

    /** Returns the sample of a corpus, cut into pieces. */
    static List<byte[]> read(String corpus, int pieceSize) throws IOException {
        byte[] sample = Files.readAllBytes(Path.of(System.getProperty(FOLDER), corpus));
        List<byte[]> pieces = new ArrayList<>();
        for (int from = 0; from < sample.length; from += pieceSize) {
            pieces.add(Arrays.copyOfRange(sample, from, Math.min(sample.length, from + pieceSize)));
        }
        return pieces;
    }
}
