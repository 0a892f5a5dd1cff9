package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The directories of an extraction. Each is made, or checked to be a real directory and no link, before anything is put
 * into it, and none is ever replaced. That is what keeps every write inside the destination. For one thread.
 */
final class Directories {
    /** A real directory inside the destination. */
    static final class Directory {
        final Path path;

        /** Whether this extraction made it, so that it holds nothing of the user's. */
        final boolean fresh;

        final Restorer.Defaults defaults;
        private @Nullable Entry entry;

        private Directory(Path path, boolean fresh, Restorer.Defaults defaults) {
            this.path = path;
            this.fresh = fresh;
            this.defaults = defaults;
        }
    }

    /** No system takes a path with more parts. */
    private static final int MAX_DEPTH = 2048;

    private final Path destination;
    private final NameCollisions collisions;
    private final OperationContext context;

    /** Parents come before their children. */
    private final Map<Name, Directory> known = new LinkedHashMap<>();

    Directories(Path destination, NameCollisions collisions, OperationContext context) {
        this.destination = destination;
        this.collisions = collisions;
        this.context = context;
    }

    /** Returns the destination, making it if need be. */
    Directory root() throws IOException {
        Directory root = known.get(Names.ROOT);
        if (root == null) {
            boolean fresh = !Files.isDirectory(destination);
            try {
                if (fresh) {
                    Files.createDirectories(destination);
                }
            } catch (FileAlreadyExistsException failure) {
                throw new RefusedException(PathBytes.of(destination) + ": not a directory");
            } catch (IOException failure) {
                throw new IOException(PathBytes.of(destination) + ": " + Causes.of(failure), failure);
            }
            root = new Directory(destination.resolve("."), fresh, new Restorer.Defaults());
            known.put(Names.ROOT, root);
        }
        return root;
    }

    /** Returns the directory that an entry goes into, or null, with the reason reported, if there can be none. */
    @Nullable
    Directory parentOf(Entry entry) throws IOException {
        Name parent = Names.parent(entry.name());
        Directory directory = known.get(parent);
        if (directory != null) {
            return directory;
        }
        if (Names.parts(parent).size() > MAX_DEPTH) {
            throw new FileSystemException(null, null, "its path is too deep");
        }
        // From the top down, so that the ancestors of a very long name are never all in memory.
        directory = root();
        for (Name name = Names.ROOT; directory != null && !name.equals(parent); ) {
            name = Names.toward(name, parent);
            Directory next = known.get(name);
            directory = next != null ? next : enter(directory, name, entry);
        }
        return directory;
    }

    /** Makes a directory entry's directory, and keeps its metadata for the end. */
    void add(Entry entry) throws IOException {
        Directory directory = known.get(entry.name());
        if (directory == null) {
            Directory parent = parentOf(entry);
            directory = parent == null ? null : enter(parent, entry.name(), entry);
        }
        if (directory != null
                && (directory.fresh || (collisions.overwrites() && !entry.name().equals(Names.ROOT)))) {
            directory.entry = entry;
            if (!directory.fresh && Stat.hasUnixAttributes(directory.path) && !isOpenToUs(directory.path)) {
                Modes.set(
                        directory.path,
                        Restorer.initialMode(entry)
                                | (Stat.of(directory.path, Stat.NO_FOLLOW).mode() & Modes.SPECIAL));
            }
        }
    }

    private static boolean isOpenToUs(Path directory) {
        return Files.isReadable(directory) && Files.isWritable(directory) && Files.isExecutable(directory);
    }

    /** Returns where a name in a known directory is on the disk. No link lies on the way. */
    Path pathOf(Name name) throws IOException {
        return PathBytes.child(requireNonNull(known.get(Names.parent(name))).path, Names.leaf(name));
    }

    boolean contains(Name name) {
        return known.containsKey(name);
    }

    private @Nullable Directory enter(Directory parent, Name name, Entry entry) throws IOException {
        boolean isEntry = name.equals(entry.name());
        if (collisions.isClaimed(name)) {
            context.problem(
                    Problem.Kind.UNSAFE,
                    entry.name(),
                    "refused: the archive has " + name + " as a file or link, not a directory");
            return null;
        }
        Path path = PathBytes.child(parent.path, Names.leaf(name));
        boolean twin = collisions.noteSpelling(name);
        Stat existing = parent.fresh && !twin ? null : Stat.ifPresent(path);
        if (existing != null && existing.type() != EntryType.DIRECTORY) {
            if (!isEntry || twin || !collisions.overwrites()) {
                String what = existing.type() == EntryType.SYMLINK ? "a symbolic link" : "not a directory";
                context.problem(
                        Problem.Kind.SKIPPED,
                        entry.name(),
                        "skipped: " + name + " exists and is " + what
                                + (Files.isDirectory(path)
                                        ? " (--keep-directory-symlink follows one that stays inside)"
                                        : ""));
                return null;
            }
            collisions.sayIfDirectoryLink(name, path, existing);
            Files.delete(path);
            existing = null;
        }
        if (existing == null) {
            Files.createDirectory(path, Modes.atCreation(path, isEntry ? Restorer.initialMode(entry) : 0777));
            collisions.listings.noteNew(parent.path, Names.leaf(name));
        } else if (twin && !collisions.listings.has(parent.path, Names.leaf(name))) {
            context.problem(
                    Problem.Kind.SKIPPED, name, "merged with another directory: " + NameCollisions.CANNOT_TELL_APART);
        }
        Directory directory =
                new Directory(path, existing == null, existing == null ? parent.defaults : new Restorer.Defaults());
        known.put(name, directory);
        return directory;
    }

    /** Applies the directories' metadata, children first, since a parent's mode may shut us out. */
    void finish(Restorer restorer) throws IOException {
        List<Directory> directories = new ArrayList<>(known.values());
        Collections.reverse(directories);
        for (Directory directory : directories) {
            if (directory.entry != null) {
                restorer.apply(directory.path, directory.entry, null);
            }
        }
    }
}
