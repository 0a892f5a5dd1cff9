package org.hufar.fs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.model.CreateOptions;
import org.jspecify.annotations.Nullable;

/**
 * A path to pack.
 *
 * @param directory what it is relative to, or null for the working directory
 * @param path the path as it was given, which makes the stored name
 * @param listed whether it comes from a list of files, which may be out of date and may name every file of a tree
 */
public record InputPath(@Nullable Path directory, Path path, boolean listed) {
    /** Returns paths that were named one by one, relative to the options' directory. */
    public static List<InputPath> named(List<Path> paths, CreateOptions options) {
        List<InputPath> inputs = new ArrayList<>();
        for (Path path : paths) {
            inputs.add(new InputPath(options.directory(), path, false));
        }
        return inputs;
    }

    /** Returns the path that opens it. */
    public Path resolved() {
        return directory == null ? path : directory.resolve(path);
    }
}
