package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.hufar.entry.NameStates;
import org.hufar.entry.Names;
import org.hufar.model.Name;

/**
 * Tells whether a directory has a name with exactly some bytes, and not just one that it takes for the same. Each
 * directory is listed once at most. Safe for use by many threads.
 */
final class ExactNames {
    private final Set<Path> listed = new HashSet<>();
    private final NameStates names = new NameStates();

    synchronized boolean has(Path directory, Name leaf) throws IOException {
        if (!listed.contains(directory)) {
            for (Path child : Listing.of(directory)) {
                names.put(key(directory, PathBytes.of(child.getFileName())), 1);
            }
            listed.add(directory);
        }
        return names.get(key(directory, leaf)) != NameStates.NONE;
    }

    /** Hears of a name that has just been made. */
    synchronized void noteNew(Path directory, Name leaf) {
        if (!listed.isEmpty() && listed.contains(directory)) {
            names.put(key(directory, leaf), 1);
        }
    }

    private static Name key(Path directory, Name leaf) {
        return Names.child(PathBytes.of(directory), leaf);
    }
}
