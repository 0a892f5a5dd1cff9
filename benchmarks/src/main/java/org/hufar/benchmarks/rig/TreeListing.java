package org.hufar.benchmarks.rig;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists directory trees, never following a link. */
public final class TreeListing {
    private TreeListing() {}

    /** Returns what a directory holds, sorted. */
    public static List<Path> children(Path directory) throws IOException {
        try (Stream<Path> children = Files.list(directory)) {
            return children.sorted().toList();
        }
    }

    /** Returns all that is not a directory, sorted. */
    public static List<Path> leaves(Path root) throws IOException {
        try (Stream<Path> found = Files.find(root, Integer.MAX_VALUE, (path, kind) -> !kind.isDirectory())) {
            return found.sorted().toList();
        }
    }

    /** Returns the regular files, sorted. */
    public static List<Path> files(Path root) throws IOException {
        return leaves(root).stream()
                .filter(path -> Files.isRegularFile(path, NOFOLLOW_LINKS))
                .toList();
    }

    /** Returns the size of all regular files together. */
    public static long size(Path root) throws IOException {
        long size = 0;
        for (Path file : files(root)) {
            size += Files.size(file);
        }
        return size;
    }
}
