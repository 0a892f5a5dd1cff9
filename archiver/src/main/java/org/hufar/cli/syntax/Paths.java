package org.hufar.cli.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.fs.PathBytes;
import org.hufar.io.Causes;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;

/** Paths from the bytes that the user typed. */
public final class Paths {
    public static final Path WORKING_DIRECTORY = workingDirectory();

    private Paths() {}

    /** The JDK resolves relative paths against a string, which is wrong if the locale could not decode it. */
    private static Path workingDirectory() {
        try {
            if (System.getProperty("user.dir").indexOf('\uFFFD') >= 0) {
                return Files.readSymbolicLink(Path.of("/proc/self/cwd"));
            }
        } catch (IOException unknown) {
            return Path.of("");
        }
        return Path.of("");
    }

    /** Returns the path as typed. A trailing slash asks for what a link points to, as it does everywhere. */
    public static Path asTyped(Name name) throws IOException {
        if (name.length() == 0) {
            throw new RefusedException("an empty argument is no file name");
        }
        try {
            Path path = PathBytes.toPath(FileSystems.getDefault(), name);
            return name.text().endsWith("/") ? path.resolve(".") : path;
        } catch (FileSystemException impossible) {
            throw new RefusedException(name + ": " + Causes.of(impossible));
        }
    }

    /** Returns a path that opens the named file. */
    public static Path reachable(Name name) throws IOException {
        return reachable(WORKING_DIRECTORY, name);
    }

    public static Path reachable(Path directory, Name name) throws IOException {
        Path path = asTyped(name);
        return directory.resolve(name.text().endsWith("/") ? requireNonNull(path.getParent()) : path);
    }

    /** Returns the directory that {@code -C} names, or else the working directory. */
    public static Path directory(Arguments arguments) throws IOException {
        Path directory = arguments.path(Option.DIRECTORY);
        return directory != null ? directory : WORKING_DIRECTORY;
    }
}
