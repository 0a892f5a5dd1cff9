package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.model.CreateOptions;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.hufar.transfer.Names;
import org.hufar.transfer.Run;
import org.jspecify.annotations.Nullable;

/** Turns the inputs of {@code create} into the trees to walk: named, sorted, and each once. */
public final class Roots {
    /** A path and the name that it is stored under. */
    public record Root(Name name, Path path) {}

    private Roots() {}

    /**
     * Returns the roots in the order of a walk.
     *
     * @throws RefusedException if an input is missing, or two different files would get one name
     */
    public static List<Root> of(List<Path> inputs, CreateOptions options, Run run) throws IOException {
        List<Root> roots = new ArrayList<>();
        Set<String> droppedPrefixes = new HashSet<>();
        Path directory = options.directory();
        for (Path input : inputs) {
            Path path = directory == null ? input : directory.resolve(input);
            requirePresent(path);
            List<String> parts = input.getNameCount() == 0
                    ? List.of()
                    : Names.parts(PathBytes.of(input.subpath(0, input.getNameCount())));
            int kept = parts.lastIndexOf("..") + 1;
            String dropped =
                    (input.getRoot() == null ? "" : "/") + (kept == 0 ? "" : Names.join(parts.subList(0, kept)) + "/");
            if (!dropped.isEmpty() && droppedPrefixes.add(dropped)) {
                run.problem(
                        Problem.Kind.NOTICE, null, "the leading \"" + dropped + "\" is dropped from the stored names");
            }
            roots.add(new Root(Names.join(parts.subList(kept, parts.size())), path));
        }
        roots.sort((left, right) -> Arrays.compareUnsigned(walkOrder(left.name()), walkOrder(right.name())));
        return withoutOverlaps(roots, options.followLinks() ? Stat.FOLLOW : Stat.NO_FOLLOW);
    }

    private static void requirePresent(Path path) throws IOException {
        try {
            Files.readAttributes(path, BasicFileAttributes.class, Stat.NO_FOLLOW);
        } catch (IOException failure) {
            throw new RefusedException(PathBytes.of(path) + ": " + Causes.of(failure));
        }
    }

    /** A walk finishes a directory before it goes on, as if the slash were the lowest byte. */
    private static byte[] walkOrder(Name name) {
        byte[] bytes = name.equals(Names.ROOT) ? new byte[0] : name.bytes();
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = bytes[at] == '/' ? 0 : bytes[at];
        }
        return bytes;
    }

    private static List<Root> withoutOverlaps(List<Root> sorted, LinkOption[] options) throws IOException {
        Map<Name, Root> kept = new LinkedHashMap<>();
        for (Root root : sorted) {
            Path twin = reachedAs(root.name(), kept, options);
            if (twin == null) {
                kept.put(root.name(), root);
            } else if (!isSame(twin, root.path())) {
                throw new RefusedException(PathBytes.of(twin) + " and " + PathBytes.of(root.path())
                        + " would both be stored as " + root.name() + "; name them from a common directory");
            }
        }
        return List.copyOf(kept.values());
    }

    /** Returns the path that a walk of the earlier roots stores under a name, if it stores any. */
    private static @Nullable Path reachedAs(Name name, Map<Name, Root> earlier, LinkOption[] options)
            throws IOException {
        Root root = earlier.get(name);
        if (root != null || name.equals(Names.ROOT)) {
            return root == null ? null : root.path();
        }
        Path parent = reachedAs(Names.parent(name), earlier, options);
        if (parent == null) {
            return null;
        }
        if (!Files.isDirectory(parent, options)) {
            // No extraction would put an entry beneath a link or a file.
            throw new RefusedException(Names.parent(name) + " would be stored as a link or file, with " + name
                    + " beneath it; leave one of them out"
                    + (Files.isDirectory(parent) ? ", or use --follow-links" : ""));
        }
        Path path = PathBytes.child(parent, Names.leaf(name));
        return Files.exists(path, Stat.NO_FOLLOW) ? path : null;
    }

    private static boolean isSame(Path left, Path right) throws IOException {
        return left.equals(right)
                || Stat.of(left, Stat.NO_FOLLOW).isSameFile(Stat.of(right, Stat.NO_FOLLOW))
                || left.toAbsolutePath()
                        .normalize()
                        .equals(right.toAbsolutePath().normalize());
    }
}
