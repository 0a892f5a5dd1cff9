package org.hufar.fs;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.hufar.entry.Names;
import org.hufar.io.Causes;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * A private directory under a temporary name, in which new directories are filled. Their files are written under their
 * own names, and all appear at once when the directory is moved to its place. That saves a look-up and a rename for each.
 */
final class Staging {
    /** Decides what happens where a name was taken meanwhile, as by another extraction into the same place. */
    interface Arbiter {
        /** Returns whether the staged file or directory replaces what is there, which is not two directories. */
        boolean replaces(Name name, Path existing) throws IOException;

        /** Hears that a staged directory was merged into one that is there, or that something staged was dropped. */
        void gaveWay(Name name, boolean merged);
    }

    /** The most that a staged path is longer than the real one. */
    static final int EXTRA_LENGTH = 48;

    /** The directory that it lies in, and whose new directories it holds. */
    final Name parentName;

    private final Path parent;
    private @Nullable Path path;
    private boolean foldsCase;

    Staging(Name parentName, Path parent) {
        this.parentName = parentName;
        this.parent = parent;
    }

    /** Returns the directory, making it if need be. */
    synchronized Path path() throws IOException {
        if (path == null) {
            String name = Temporaries.newName();
            Path made = Files.createDirectory(parent.resolve(name), Modes.atCreation(parent, 0700));
            foldsCase = Files.exists(parent.resolve(name.toUpperCase(Locale.ROOT)));
            path = made;
        }
        return path;
    }

    /** Returns whether two ASCII names may stand for one file here, so that a file must be made exclusively. */
    synchronized boolean foldsCase() {
        return foldsCase;
    }

    /** Moves the directories to their places. Temporary files stay. */
    synchronized void publish(Arbiter arbiter) throws IOException {
        for (Path child : path == null ? List.<Path>of() : Listing.of(path)) {
            if (!Temporaries.isOurs(child)) {
                publish(child, parent, parentName, arbiter);
            }
        }
    }

    private static void publish(Path staged, Path directory, Name directoryName, Arbiter arbiter) throws IOException {
        Path place = directory.resolve(staged.getFileName());
        Name name = Names.child(directoryName, PathBytes.of(staged.getFileName()));
        try {
            Files.move(staged, place);
            return;
        } catch (FileSystemException failure) {
            if (!Files.exists(place, Stat.NO_FOLLOW)) {
                throw new IOException(name + ": " + Causes.of(failure), failure);
            }
        }
        if (isDirectory(staged) && isDirectory(place)) {
            for (Path child : Listing.of(staged)) {
                publish(child, place, name, arbiter);
            }
            arbiter.gaveWay(name, true);
            Files.delete(staged);
        } else if (arbiter.replaces(name, place)) {
            if (isDirectory(staged)) {
                Files.delete(place);
            }
            Temporaries.rename(staged, place);
        } else {
            arbiter.gaveWay(name, false);
            removeTree(staged);
        }
    }

    private static boolean isDirectory(Path path) throws IOException {
        return Stat.of(path, Stat.NO_FOLLOW).type() == EntryType.DIRECTORY;
    }

    private static void removeTree(Path tree) throws IOException {
        for (Path child : isDirectory(tree) ? Listing.of(tree) : List.<Path>of()) {
            removeTree(child);
        }
        Files.delete(tree);
    }

    /** Removes the directory, which is empty by now. */
    synchronized void remove() throws IOException {
        if (path != null) {
            Files.delete(path);
            path = null;
        }
    }
}
