package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.io.Causes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.selection.Excludes;
import org.jspecify.annotations.Nullable;

/** Compares entries, whose names are plain, with what is under a directory. It changes nothing. */
public final class TreeComparer implements EntrySink {
    private static final int ARCHIVED = 1;
    private static final int IMPLIED = 2;

    private final Path root;
    private final @Nullable Path archive;
    private final OperationContext context;
    private final MetadataComparer metadata;
    private final NameStates names = new NameStates();
    private final List<Name> directories = new ArrayList<>(List.of(Names.ROOT));
    private final Set<ComparedFile> unfinished = ConcurrentHashMap.newKeySet();
    private WalkRules rules = WalkRules.PLAIN;
    private long notCompared;

    /** Whether the entries so far are all as {@code --reproducible} makes them, which nothing else in an archive says. */
    private boolean reproducible;

    private @Nullable Instant firstTime;
    private final List<Problem> unlessReproducible = new ArrayList<>();

    /**
     * Prepares a comparison.
     *
     * @param archive the archive's own file, which is not counted as extra
     * @param foreign whether the archive is of another format, which may have rounded its times
     */
    public TreeComparer(Path root, @Nullable Path archive, boolean foreign, OperationContext context)
            throws RefusedException {
        if (!Files.isDirectory(root)) {
            throw new RefusedException(PathBytes.of(root) + ": not a directory");
        }
        this.root = root;
        this.archive = archive;
        this.context = context;
        metadata = new MetadataComparer(archive, foreign);
        reproducible = !foreign;
    }

    /** A hard link may be a file of its own on the disk. */
    @Override
    public Demand demand() {
        return Demand.FILES_AND_LINKS;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public void walkedBy(WalkRules rules) {
        this.rules = rules;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        firstTime = firstTime == null ? entry.modified() : firstTime;
        reproducible &= entry.owner() == null && entry.modified().equals(firstTime) && Modes.isNormalised(entry);
        Name name = entry.name();
        boolean isNew = names.put(name, ARCHIVED) == NameStates.NONE;
        if (name.equals(Names.ROOT)) {
            return null;
        }
        try {
            noteAncestors(name);
            Path path = path(name);
            // A directory that was given as "link/" is stored under the link's name.
            boolean isTop = entry.type() == EntryType.DIRECTORY && names.get(Names.parent(name)) != ARCHIVED;
            boolean follow = entry.type() != EntryType.SYMLINK && (rules.followsLinks() || isTop);
            Stat stat = Stat.of(path, follow ? Stat.FOLLOW : Stat.NO_FOLLOW);
            if (isNew && entry.type() == EntryType.DIRECTORY && stat.type() == EntryType.DIRECTORY) {
                directories.add(name);
            }
            return compare(entry, path, stat);
        } catch (NoSuchFileException absent) {
            differs(name, "missing from the disk");
        } catch (IOException failure) {
            differs(name, "cannot be compared: " + Causes.of(failure));
        }
        return null;
    }

    private @Nullable Content compare(Entry entry, Path path, Stat stat) throws IOException {
        String unlike = MetadataComparer.kindDifference(entry, path, stat);
        if (unlike != null) {
            differs(entry.name(), unlike);
            return null;
        }
        for (String difference : metadata.stampDifferences(entry, stat)) {
            if (reproducible && Modes.normalised(stat) == entry.mode()) {
                unlessReproducible.add(new Problem(Problem.Kind.DIFFERENT, entry.name(), difference));
            } else {
                differs(entry.name(), difference);
            }
        }
        if (MetadataComparer.attributesDiffer(entry, path, rules)) {
            differs(entry.name(), "extended attributes differ");
        }
        if (stat.type() != EntryType.FILE || isOtherName(entry, stat)) {
            return null;
        }
        return new ComparedFile(path, unfinished, (difference, suspect) -> {
            if (difference != null) {
                differs(entry.name(), difference);
            }
        });
    }

    /** One file under two names has been compared under the first. */
    private boolean isOtherName(Entry entry, Stat stat) throws IOException {
        Name target = entry.linkTarget();
        Stat first = target != null && Names.isPlain(target) && names.get(target) == ARCHIVED
                ? Stat.ifPresent(path(target))
                : null;
        return first != null && first.isSameFile(stat);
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

    /**
     * Looks for what the archive lacks. In a directory that was archived, that is a difference, unless it was left out on
     * purpose. One that only leads to what was archived, like the working directory, may hold anything.
     */
    @Override
    public void finish() throws IOException {
        if (!reproducible) {
            unlessReproducible.forEach(context::problem);
        } else if (!unlessReproducible.isEmpty()) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "a reproducible archive has no true times or modes, so those are not compared");
        }
        Excludes excludes = Excludes.ofStoredNames(rules.excludes());
        List<Name> beside = new ArrayList<>();
        List<Name> leftOut = new ArrayList<>();
        for (Name directory : directories) {
            context.checkCancelled();
            boolean archived = names.get(directory) != IMPLIED;
            for (Name extra : extras(directory, archived)) {
                if (!archived) {
                    beside.add(extra);
                } else if (rules.partial() || isExcluded(extra, excludes)) {
                    leftOut.add(extra);
                } else {
                    differs(extra, "extra: on the disk, but not in the archive");
                }
            }
        }
        notCompared(beside, "it lies beside the archived paths and is not in the archive");
        notCompared(leftOut, "it was left out on purpose and is not in the archive");
    }

    private boolean isExcluded(Name name, Excludes excludes) throws IOException {
        boolean isDirectory = Files.isDirectory(path(name), rules.followsLinks() ? Stat.FOLLOW : Stat.NO_FOLLOW);
        return excludes.match(List.of(), name, isDirectory, Names.parts(name).size());
    }

    private void notCompared(List<Name> extras, String reason) {
        notCompared += extras.size();
        if (!extras.isEmpty()) {
            String others = extras.size() == 1
                    ? ""
                    : " (nor " + (extras.size() == 2 ? "is " : "are ") + (extras.size() - 1) + " more)";
            context.problem(Problem.Kind.NOTICE, extras.get(0), reason + others);
        }
    }

    /** Returns how many names on the disk were passed over without a difference. */
    public long notCompared() {
        return notCompared;
    }

    private Set<Name> extras(Name directory, boolean archived) {
        Set<Name> extras = new TreeSet<>();
        try {
            for (Path child : Listing.of(path(directory))) {
                Name name = Names.child(directory, PathBytes.of(child.getFileName()));
                if (names.get(name) == NameStates.NONE
                        && !(archive != null && Files.exists(child) && Files.isSameFile(archive, child))) {
                    extras.add(name);
                }
            }
        } catch (IOException failure) {
            Problem.Kind kind = archived && !rules.partial() ? Problem.Kind.DIFFERENT : Problem.Kind.NOTICE;
            context.problem(kind, directory, "cannot be searched for extra files: " + Causes.of(failure));
        }
        return extras;
    }

    private void differs(Name name, String message) {
        context.problem(Problem.Kind.DIFFERENT, name, message);
    }

    @Override
    public void close() throws IOException {
        for (ComparedFile file : unfinished) {
            file.abandon();
        }
    }
}
