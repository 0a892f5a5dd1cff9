package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.hufar.transfer.Content;
import org.hufar.transfer.EntrySink;
import org.hufar.transfer.Names;
import org.hufar.transfer.Run;
import org.jspecify.annotations.Nullable;

/** Compares entries, whose names are plain, with what is under a directory. It changes nothing. */
public final class TreeComparer implements EntrySink {
    private static final int ARCHIVED = 1;
    private static final int IMPLIED = 2;

    /** zip keeps times to two seconds, and tar often to one. */
    private static final Duration COARSE = Duration.ofSeconds(2);

    private final Path root;
    private final @Nullable Path archive;
    private final boolean coarseTimes;
    private final Run run;
    private final NameStates names = new NameStates();
    private final List<Name> directories = new ArrayList<>(List.of(Names.ROOT));
    private final Set<ComparedFile> unfinished = ConcurrentHashMap.newKeySet();

    /**
     * Prepares a comparison.
     *
     * @param archive the archive's own file, which is not counted as extra
     * @param coarseTimes whether the archive's format may have rounded its times
     */
    public TreeComparer(Path root, @Nullable Path archive, boolean coarseTimes, Run run) throws RefusedException {
        if (!Files.isDirectory(root)) {
            throw new RefusedException(PathBytes.of(root) + ": not a directory");
        }
        this.root = root;
        this.archive = archive;
        this.coarseTimes = coarseTimes;
        this.run = run;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        boolean isNew = names.put(entry.name(), ARCHIVED) == NameStates.NONE;
        if (entry.name().equals(Names.ROOT)) {
            return null;
        }
        Content checkOnly = entry.type() == EntryType.FILE ? Content.DISCARD : null;
        try {
            noteAncestors(entry.name());
            Path path = path(entry.name());
            Stat stat = Stat.of(path, Stat.NO_FOLLOW);
            if (isNew && entry.type() == EntryType.DIRECTORY && stat.type() == EntryType.DIRECTORY) {
                directories.add(entry.name());
            }
            if (!compareMetadata(entry, path, stat)) {
                return checkOnly;
            }
            Name target = entry.linkTarget();
            if (entry.type() == EntryType.HARD_LINK && target != null) {
                // One file under two names has been compared under the first.
                Stat first =
                        Names.isPlain(target) && names.get(target) == ARCHIVED ? Stat.ifPresent(path(target)) : null;
                return first != null && first.isSameFile(stat)
                        ? null
                        : new ComparedFile(entry.name(), path, stat, unfinished, run);
            }
            return checkOnly == null ? null : new ComparedFile(entry.name(), path, stat, unfinished, run);
        } catch (NoSuchFileException absent) {
            differs(entry.name(), "missing from the disk");
        } catch (IOException failure) {
            differs(entry.name(), "cannot be compared: " + Causes.of(failure));
        }
        return checkOnly;
    }

    /** Only directories that the disk has are kept, so no archive can fill the memory with their names. */
    private void noteAncestors(Name entry) throws IOException {
        Name parent = Names.parent(entry);
        for (Name name = Names.ROOT; names.get(parent) == NameStates.NONE; name = Names.toward(name, parent)) {
            if (names.get(name) == NameStates.NONE) {
                if (!Files.isDirectory(path(name))) {
                    return;
                }
                names.put(name, IMPLIED);
                if (!name.equals(Names.ROOT)) {
                    directories.add(name);
                }
            }
        }
    }

    private Path path(Name name) throws IOException {
        return root.resolve(PathBytes.toPath(root.getFileSystem(), name));
    }

    /** Returns false if the difference is such that the content need not be compared. */
    private boolean compareMetadata(Entry entry, Path path, Stat stat) throws IOException {
        EntryType type = entry.type() == EntryType.HARD_LINK ? EntryType.FILE : entry.type();
        if (type != stat.type()) {
            differs(entry.name(), "type", describe(type), describe(stat.type()));
            return false;
        }
        if (type == EntryType.SYMLINK) {
            Name target = PathBytes.of(Files.readSymbolicLink(path));
            if (!target.equals(entry.linkTarget())) {
                differs(entry.name(), "link target", String.valueOf(entry.linkTarget()), target);
            }
        } else if (stat.ids() != null && stat.mode() != entry.mode()) {
            differs(entry.name(), "mode", Integer.toOctalString(entry.mode()), Integer.toOctalString(stat.mode()));
        }
        Instant time = stat.modified().toInstant();
        if (!Times.agree(entry, time)
                && !(coarseTimes
                        && Duration.between(time, entry.modified()).abs().compareTo(COARSE) < 0)) {
            differs(entry.name(), "time", entry.modified(), time);
        }
        if (entry.type() == EntryType.FILE && entry.size() != Entry.UNKNOWN_SIZE && entry.size() != stat.size()) {
            differs(entry.name(), "content", entry.size() + " bytes", stat.size());
            return false;
        }
        return true;
    }

    private static String describe(EntryType type) {
        return switch (type) {
            case FILE, HARD_LINK -> "a file";
            case DIRECTORY -> "a directory";
            case SYMLINK -> "a symbolic link";
            case SPECIAL -> "a FIFO, socket or device";
        };
    }

    /**
     * Looks for what the archive lacks. In a directory that was archived, that is a difference. One that only leads to
     * what was archived, like the working directory, may hold anything, and gets a notice.
     */
    @Override
    public void finish() throws IOException {
        List<Name> beside = new ArrayList<>();
        for (Name directory : directories) {
            run.checkCancelled();
            for (Name extra : extras(directory)) {
                if (names.get(directory) == IMPLIED) {
                    beside.add(extra);
                } else {
                    differs(extra, "extra: on the disk, but not in the archive");
                }
            }
        }
        if (!beside.isEmpty()) {
            String others = beside.size() == 1 ? "" : " (nor are " + (beside.size() - 1) + " more)";
            run.problem(
                    Problem.Kind.NOTICE,
                    beside.get(0),
                    "it lies beside the archived paths and is not in the archive" + others);
        }
    }

    private Set<Name> extras(Name directory) {
        Set<Name> extras = new TreeSet<>();
        try {
            Path path = path(directory);
            for (Path child : Listing.of(path)) {
                Name name = Names.child(directory, PathBytes.of(child.getFileName()));
                if (names.get(name) == NameStates.NONE
                        && !(archive != null && Files.exists(child) && Files.isSameFile(archive, child))) {
                    extras.add(name);
                }
            }
        } catch (IOException failure) {
            differs(directory, "cannot be searched for extra files: " + Causes.of(failure));
        }
        return extras;
    }

    private void differs(Name name, String what, Object archived, Object onDisk) {
        differs(name, what + " differs: " + archived + " in the archive, " + onDisk + " on the disk");
    }

    private void differs(Name name, String message) {
        run.problem(Problem.Kind.DIFFERENT, name, message);
    }

    @Override
    public void close() throws IOException {
        for (ComparedFile file : unfinished) {
            file.abandon();
        }
    }
}
