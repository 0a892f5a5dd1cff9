package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** A real directory inside the destination, or one that a worker makes in a {@link Staging} when it first needs it. */
final class TargetDirectory {
    /** Why nothing can go into a directory that was dropped. */
    private static final String DISPLACED = "its directory could not be made";

    final Name name;
    final @Nullable TargetDirectory parent;

    /** Where it is in the end. */
    final Path path;

    final int depth;

    /** About how many bytes that path has. */
    final int pathLength;

    /** Whether this extraction makes it, so that it holds nothing of the user's. */
    final boolean fresh;

    /** Where it is filled, or null if it is in its place from the start. */
    final @Nullable Staging staging;

    final Restorer.Defaults defaults;

    /** The metadata that it gets in the end, if any. */
    @Nullable
    Entry entry;

    /** Where its own new directories are filled, unless it is staged itself. */
    @Nullable
    Staging childStaging;

    /** Whether it turned out to exist when it was moved to its place. */
    boolean merged;

    /** Whether it could not be made, or something else had its name by then. */
    volatile boolean lost;

    private final int initialMode;
    private volatile @Nullable Path staged;
    private @Nullable File plain;

    /** Describes a directory that is on the disk. */
    TargetDirectory(Name name, @Nullable TargetDirectory parent, Path path, boolean fresh) {
        this(name, parent, path, fresh, null, 0);
    }

    /** Describes a directory that will be made with these permissions, less the umask. */
    TargetDirectory(Name name, TargetDirectory parent, Path path, Staging staging, int initialMode) {
        this(name, parent, path, true, staging, initialMode);
    }

    private TargetDirectory(
            Name name,
            @Nullable TargetDirectory parent,
            Path path,
            boolean fresh,
            @Nullable Staging staging,
            int initialMode) {
        this.name = name;
        this.parent = parent;
        this.path = path;
        this.fresh = fresh;
        this.staging = staging;
        this.initialMode = initialMode;
        depth = parent == null ? 0 : parent.depth + 1;
        pathLength = parent == null ? PathBytes.of(path).length() : parent.lengthOf(name);
        defaults = fresh && parent != null ? parent.defaults : new Restorer.Defaults();
    }

    /** Returns the length of the path of something in this directory. */
    int lengthOf(Name child) {
        return pathLength + child.length() - (parent == null ? -1 : name.length());
    }

    /** Returns whether something in this directory has a path that the system takes even while it is staged. */
    boolean canStage(Name child) {
        return lengthOf(child) + Staging.EXTRA_LENGTH <= Directories.LONGEST_PATH;
    }

    /** Returns where the directory is while it is staged, making it and those above it if need be. */
    Path staged() throws IOException {
        Path made = staged;
        return made != null ? made : make();
    }

    private synchronized Path make() throws IOException {
        Path made = staged;
        if (made == null) {
            made = stagedPlace();
            makeAt(made);
            plain = requireNonNull(staging).foldsCase() ? null : PlainFiles.of(made);
            staged = made;
        }
        return made;
    }

    /** Returns where the directory would be while it is staged, making those above it if need be. */
    Path stagedPlace() throws IOException {
        Path above = requireNonNull(parent).staging != null
                ? parent.staged()
                : requireNonNull(staging).path();
        return above.resolve(path.getFileName());
    }

    /** A directory that the disk cannot tell from an earlier one is there already. */
    void makeAt(Path place) throws IOException {
        try {
            Files.createDirectory(place, Modes.atCreation(place, initialMode));
        } catch (FileAlreadyExistsException twin) {
            if (Stat.of(place, Stat.NO_FOLLOW).type() != EntryType.DIRECTORY) {
                throw twin;
            }
        }
    }

    /** Returns the staged directory as {@link PlainFiles} gives it, if new files need not be made exclusively there. */
    @Nullable
    File plain() throws IOException {
        staged();
        return plain;
    }

    /** Returns how it was made, or null if that was not by us, or not in the usual way. */
    Restorer.@Nullable Creation createdAs() {
        return staging == null || merged ? null : new Restorer.Creation(defaults, initialMode, null);
    }

    /** Returns whether it, or a directory above it, is lost. */
    boolean isLost() {
        for (TargetDirectory above = this; above != null; above = above.parent) {
            if (above.lost) {
                return true;
            }
        }
        return false;
    }

    /** Returns the final path of something in this directory. No link lies on the way. */
    Path pathOf(Name child) throws FileSystemException {
        if (isLost()) {
            throw new FileSystemException(null, null, DISPLACED);
        }
        return PathBytes.child(path, Names.leaf(child));
    }
}
