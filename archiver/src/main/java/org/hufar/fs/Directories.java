package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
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
 * The directories of an extraction. Each is new and staged, or checked to be a real directory and no link, before
 * anything is put into it, and none is ever replaced. That is what keeps every write inside the destination. For one thread.
 */
final class Directories implements Staging.Arbiter {
    /** The longest path that Unix takes. */
    static final int LONGEST_PATH = 4095;

    private static final int LONGEST_PATH_ELSEWHERE = 32_767;

    /** No system takes a path with more parts. */
    private static final int MAX_DEPTH = 2048;

    private final Path destination;
    private final NameCollisions collisions;
    private final OperationContext context;

    private final Map<Name, TargetDirectory> known = new HashMap<>();

    /** All but the destination. Parents come before their children. */
    private final List<TargetDirectory> inOrder = new ArrayList<>();

    private int madeForTwins;

    private final Queue<Staging> stagings = new ConcurrentLinkedQueue<>();
    private @Nullable TargetDirectory root;

    /** The parent of the last entry, which is most often that of the next. */
    private @Nullable TargetDirectory latest;

    private byte[] latestName = new byte[0];

    Directories(Path destination, NameCollisions collisions, OperationContext context) {
        this.destination = destination;
        this.collisions = collisions;
        this.context = context;
    }

    /** Returns the destination, making it if need be. */
    TargetDirectory root() throws IOException {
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
            root = new TargetDirectory(Names.ROOT, null, destination.resolve("."), fresh);
            known.put(Names.ROOT, root);
        }
        return root;
    }

    /** Returns the directory that an entry goes into, or null, with the reason reported, if there can be none. */
    @Nullable
    TargetDirectory parentOf(Entry entry) throws IOException {
        byte[] name = entry.name().bytes();
        int length = Names.lastSlash(name);
        if (length < 0) {
            return root();
        }
        if (!Arrays.equals(name, 0, length, latestName, 0, latestName.length)) {
            byte[] parent = Arrays.copyOf(name, length);
            latest = find(Name.of(parent), entry);
            latestName = latest == null ? new byte[0] : parent;
        }
        return latest;
    }

    private @Nullable TargetDirectory find(Name wanted, Entry entry) throws IOException {
        TargetDirectory directory = known.get(wanted);
        if (directory != null) {
            return directory;
        }
        if (Names.parts(wanted).size() > MAX_DEPTH) {
            throw new FileSystemException(null, null, "its path is too deep");
        }
        // From the top down, so that the ancestors of a very long name are never all in memory.
        directory = root();
        for (Name name = Names.ROOT; directory != null && !name.equals(wanted); ) {
            name = Names.toward(name, wanted);
            TargetDirectory next = known.get(name);
            directory = next != null ? next : enter(directory, name, entry);
        }
        return directory;
    }

    /** Takes up a directory entry, and keeps its metadata for the end. */
    void add(Entry entry) throws IOException {
        TargetDirectory directory = known.get(entry.name());
        if (directory == null) {
            TargetDirectory parent = parentOf(entry);
            directory = parent == null ? null : enter(parent, entry.name(), entry);
        }
        if (directory != null && (directory.fresh || (collisions.overwrites() && directory.parent != null))) {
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

    /** Returns where a name in a known directory is in the end. */
    Path pathOf(Name name) throws IOException {
        return requireNonNull(known.get(Names.parent(name))).pathOf(name);
    }

    boolean contains(Name name) {
        return known.containsKey(name);
    }

    private @Nullable TargetDirectory enter(TargetDirectory parent, Name name, Entry entry) throws IOException {
        if (parent.lengthOf(name)
                > (PathBytes.holdsBytes(destination.getFileSystem()) ? LONGEST_PATH : LONGEST_PATH_ELSEWHERE)) {
            throw new FileSystemException(null, null, "its path is too long");
        }
        boolean twin = collisions.noteSpelling(name);
        if (twin && collisions.isClaimed(name)) {
            context.problem(
                    Problem.Kind.UNSAFE,
                    entry.name(),
                    "refused: the archive has " + name + " as a file or link, not a directory");
            return null;
        }
        Path path = PathBytes.child(parent.path, Names.leaf(name));
        Stat existing = parent.staging == null && collisions.mayExist(parent, name) ? Stat.ifPresent(path) : null;
        if (existing != null && existing.type() != EntryType.DIRECTORY) {
            if (!name.equals(entry.name()) || twin || !collisions.overwrites()) {
                String what = existing.type() == EntryType.SYMLINK ? "a symbolic link" : "not a directory";
                String advice = Files.isDirectory(path)
                        ? " (ExtractOptions.withKeepDirectoryLinks follows one that stays inside)"
                        : "";
                context.problem(
                        Problem.Kind.SKIPPED, entry.name(), "skipped: " + name + " exists and is " + what + advice);
                return null;
            }
            // It gives way when the new directory is moved to its place.
            existing = null;
        }
        TargetDirectory directory = existing != null
                ? new TargetDirectory(name, parent, path, false)
                : new TargetDirectory(
                        name,
                        parent,
                        path,
                        stagingIn(parent),
                        name.equals(entry.name()) ? Restorer.initialMode(entry) : 0777);
        if (twin && isKnownByOtherName(directory, parent)) {
            context.problem(
                    Problem.Kind.SKIPPED, name, "merged with another directory: " + NameCollisions.CANNOT_TELL_APART);
            directory.merged = true;
        }
        known.put(name, directory);
        inOrder.add(directory);
        return directory;
    }

    private Staging stagingIn(TargetDirectory parent) {
        if (parent.staging != null) {
            return parent.staging;
        }
        if (parent.childStaging == null) {
            parent.childStaging = new Staging(parent.name, parent.path);
            stagings.add(parent.childStaging);
        }
        return parent.childStaging;
    }

    /** Only the disk can say whether it takes two spellings for one, so the earlier directories are made now. */
    private boolean isKnownByOtherName(TargetDirectory directory, TargetDirectory parent) throws IOException {
        Name leaf = Names.leaf(directory.name);
        if (directory.staging == null) {
            return !collisions.listings.has(parent.path, leaf);
        }
        if (!parent.canStage(directory.name)) {
            return false;
        }
        for (; madeForTwins < inOrder.size(); madeForTwins++) {
            stage(inOrder.get(madeForTwins));
        }
        return Files.exists(directory.stagedPlace(), Stat.NO_FOLLOW);
    }

    private static boolean isStagedEarly(TargetDirectory directory) {
        return directory.staging != null && requireNonNull(directory.parent).canStage(directory.name);
    }

    private void stage(TargetDirectory directory) {
        try {
            if (isStagedEarly(directory) && !directory.lost) {
                directory.staged();
            }
        } catch (IOException failure) {
            lose(directory, failure);
        }
    }

    private void lose(TargetDirectory directory, IOException failure) {
        directory.lost = true;
        if (directory.entry != null) {
            context.problem(Problem.Kind.FAILED, directory.name, "cannot be written: " + Causes.of(failure));
        }
    }

    /** Makes the directories that no file has needed, and moves all that are staged to their places. */
    void publishAll() throws IOException {
        context.workers().forEach(inOrder, this::stage);
        publish();
        for (TargetDirectory directory : inOrder) {
            try {
                if (directory.staging != null && !isStagedEarly(directory)) {
                    directory.makeAt(requireNonNull(directory.parent).pathOf(directory.name));
                }
            } catch (IOException failure) {
                lose(directory, failure);
            }
        }
    }

    /** Moves what has been staged so far to its place. */
    void publish() throws IOException {
        for (Staging staging : stagings) {
            staging.publish(this);
        }
    }

    @Override
    public boolean replaces(Name name, Path existing) throws IOException {
        return collisions.replaces(name, existing);
    }

    @Override
    public void gaveWay(Name name, boolean merged) {
        TargetDirectory directory = known.get(name);
        if (directory == null) {
            collisions.noteLost(name);
        } else if (merged) {
            directory.merged = true;
        } else {
            directory.lost = true;
        }
    }

    /** Removes the staging directories, once nothing is left in them. */
    void removeStagings() throws IOException {
        for (Staging staging : stagings) {
            staging.remove();
        }
    }

    /** Applies the directories' metadata, the deepest first, since a parent's mode or owner may shut us out. */
    void restore(Restorer restorer) throws IOException {
        NavigableMap<Integer, List<TargetDirectory>> byDepth = new TreeMap<>();
        for (TargetDirectory directory : known.values()) {
            if (directory.entry != null && (!directory.merged || collisions.overwrites())) {
                byDepth.computeIfAbsent(directory.depth, depth -> new ArrayList<>())
                        .add(directory);
            }
        }
        for (List<TargetDirectory> level : byDepth.descendingMap().values()) {
            context.workers().forEach(level, directory -> {
                if (!directory.isLost()) {
                    restorer.apply(directory.path, requireNonNull(directory.entry), directory.createdAs());
                }
            });
        }
    }
}
