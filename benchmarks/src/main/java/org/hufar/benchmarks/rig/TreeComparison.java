package org.hufar.benchmarks.rig;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Compares two trees by name, type, content, link target, hard links, mode and time, with the JDK alone. */
public final class TreeComparison {
    private final Map<Object, Path> originalInodes = new HashMap<>();
    private final Map<Object, Path> copiedInodes = new HashMap<>();
    private final List<String> differences = new ArrayList<>();

    private TreeComparison() {}

    /** Returns one line for each difference. */
    public static List<String> differences(Path original, Path copy) throws IOException {
        TreeComparison comparison = new TreeComparison();
        comparison.compare(original, copy);
        return comparison.differences;
    }

    /** Fails unless the trees are the same. */
    public static void requireIdentical(Path original, Path copy) throws IOException {
        List<String> found = differences(original, copy);
        if (!found.isEmpty()) {
            throw new IOException(found.size() + " differences after the round trip, the first at " + found.get(0));
        }
    }

    private void compare(Path original, Path copy) throws IOException {
        if (!Files.exists(original, NOFOLLOW_LINKS)) {
            differences.add(copy + ": extra");
        } else if (!Files.exists(copy, NOFOLLOW_LINKS)) {
            differences.add(copy + ": missing");
        } else {
            compare(original, Status.of(original), copy, Status.of(copy));
        }
    }

    private void compare(Path original, Status expected, Path copy, Status actual) throws IOException {
        expect(expected.mode == actual.mode, copy, "type or mode");
        expect(expected.modified.equals(actual.modified), copy, "time");
        if (expected.is(Status.DIRECTORY) && actual.is(Status.DIRECTORY)) {
            Set<Path> names = new TreeSet<>();
            TreeListing.children(original).forEach(child -> names.add(child.getFileName()));
            TreeListing.children(copy).forEach(child -> names.add(child.getFileName()));
            for (Path name : names) {
                compare(original.resolve(name), copy.resolve(name));
            }
        } else if (expected.is(Status.LINK) && actual.is(Status.LINK)) {
            expect(Files.readSymbolicLink(original).equals(Files.readSymbolicLink(copy)), copy, "link target");
        } else if (expected.is(Status.FILE) && actual.is(Status.FILE)) {
            expect(Files.mismatch(original, copy) < 0, copy, "content");
            Path first = expected.firstName(originalInodes, original);
            expect(first.equals(actual.firstName(copiedInodes, original)), copy, "hard links");
        }
    }

    private void expect(boolean same, Path copy, String aspect) {
        if (!same) {
            differences.add(copy + ": " + aspect);
        }
    }

    private record Status(int mode, Instant modified, Object inode, int names) {
        static final int TYPE = 0170000;
        static final int DIRECTORY = 0040000;
        static final int FILE = 0100000;
        static final int LINK = 0120000;

        static Status of(Path path) throws IOException {
            Map<String, Object> fields =
                    Files.readAttributes(path, "unix:mode,lastModifiedTime,fileKey,nlink", NOFOLLOW_LINKS);
            int mode = (int) requireNonNull(fields.get("mode"));
            Instant time = ((FileTime) requireNonNull(fields.get("lastModifiedTime"))).toInstant();
            return new Status(
                    mode,
                    // Java 17 can set a link's time to the microsecond only.
                    (mode & TYPE) == LINK ? time.truncatedTo(ChronoUnit.MICROS) : time,
                    requireNonNull(fields.get("fileKey")),
                    (int) requireNonNull(fields.get("nlink")));
        }

        boolean is(int type) {
            return (mode & TYPE) == type;
        }

        Path firstName(Map<Object, Path> seen, Path name) {
            return names == 1 ? name : seen.computeIfAbsent(inode, unseen -> name);
        }
    }
}
