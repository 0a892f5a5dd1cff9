package org.hufar.fs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Refuses an output that would destroy something. It advises replacing only for an earlier output. */
final class OutputGuard {
    /** Enough to know any format by, even an empty tar. */
    private static final int HEAD = 10_241;

    private OutputGuard() {}

    /**
     * Checks an output before anything is written.
     *
     * @param existing what the path leads to, if anything
     * @param isOwnKind says whether a file that starts so is of the kind that is being written
     */
    static void check(
            Path path, boolean replace, @Nullable Stat existing, List<Path> inputs, Predicate<byte[]> isOwnKind)
            throws IOException {
        Name label = PathBytes.of(path);
        if (existing == null) {
            if (Files.isSymbolicLink(path) && !replace) {
                throw alreadyExists(label.toString());
            }
            return;
        }
        if (existing.type() == EntryType.DIRECTORY) {
            throw new RefusedException(label + ": the output is a directory");
        }
        boolean precious = existing.type() == EntryType.FILE ? !isReplaceable(path, isOwnKind) : isDisk(path);
        // An older archive inside the tree is left out of it; any other file there would be lost from both.
        boolean lostIfInside = precious && !label.text().endsWith(".hufar");
        for (Path input : inputs) {
            if (Files.exists(input)
                    && (Files.isSameFile(input, path)
                            || (replace && lostIfInside && path.toRealPath().startsWith(input.toRealPath())))) {
                throw new RefusedException(label + ": the output is also an input");
            }
        }
        if (precious && !replace) {
            throw new RefusedException(
                    label + ": already exists and holds something else; give the output a name of its own");
        }
        if (existing.type() == EntryType.FILE && !replace) {
            throw alreadyExists(label.toString());
        }
    }

    private static RefusedException alreadyExists(String label) {
        return new RefusedException(label + ": already exists; use Output.withReplace to replace it");
    }

    private static boolean isReplaceable(Path file, Predicate<byte[]> isOwnKind) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD);
            return head.length == 0 || isOwnKind.test(head);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static boolean isDisk(Path path) throws IOException {
        return Stat.hasUnixAttributes(path) && ((Integer) Files.getAttribute(path, "unix:mode") & 0170000) == 0060000;
    }
}
