package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Extracts entries into a directory. Their names are plain. Workers write the files; links are made only after every
 * file is done, so nothing is ever written through one, whatever the threads' timing.
 */
public final class TreeWriter implements EntrySink {
    private interface Step {
        void take() throws IOException;
    }

    private static final String COPY = "it is a copy, since a hard link cannot be made here";

    final Restorer restorer;
    final SizeLimit limit;
    final Set<PendingFile> unfinished = ConcurrentHashMap.newKeySet();

    private final ExtractOptions options;
    private final OperationContext context;
    private final NameCollisions collisions;
    private final Directories directories;
    private @Nullable KeptLinks keptLinks;

    /** Links, and files whose names are contested, in the archive's order. */
    private final List<Step> lastSteps = new ArrayList<>();

    /** For a file that is not extracted, the hard link that got its content instead. */
    private final Map<Name, Name> standIns = new HashMap<>();

    /** Pairs of names of one file, the first extracted and the second kept as the disk had it. */
    private final List<Step> reunions = new ArrayList<>();

    /** Prepares an extraction. The destination is made when the first entry comes. */
    public TreeWriter(Path destination, ExtractOptions options, OperationContext context) {
        this.options = options;
        this.context = context;
        collisions = new NameCollisions(options.existing(), context);
        directories = new Directories(destination, collisions, context);
        restorer = new Restorer(destination, options, context);
        limit = new SizeLimit(options.maxSize());
    }

    /** A hard link whose first name is skipped needs the content itself. */
    @Override
    public Demand demand() {
        return options.existing() == ExtractOptions.Existing.SKIP ? Demand.FILES_AND_LINKS : Demand.FILES;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry offered) throws IOException {
        Path root = directories.root().path;
        if (options.keepDirectoryLinks() && keptLinks == null) {
            keptLinks = new KeptLinks(root);
        }
        NameCollisions.Claim claim;
        try {
            Entry entry = keptLinks == null ? offered : keptLinks.resolve(offered);
            claim = entry == null ? null : admit(entry);
            if (entry != null && entry.type() == EntryType.HARD_LINK && collisions.isKept(entry.name())) {
                reunions.add(() -> reunite(requireNonNull(entry.linkTarget()), entry.name()));
            }
        } catch (IOException failure) {
            fail(offered, failure);
            return null;
        }
        if (claim == null) {
            return null;
        }
        Entry entry = claim.entry();
        Name target = entry.linkTarget();
        if (target == null) {
            return file(claim);
        }
        if (entry.type() == EntryType.SYMLINK) {
            lastSteps.add(() -> link(claim, target));
            return null;
        }
        Name file = collisions.isOurs(target) && !target.equals(entry.name())
                ? target
                : standIns.putIfAbsent(target, entry.name());
        if (file == null) {
            if (collisions.isKept(target)) {
                reunions.add(() -> reunite(entry.name(), target));
            }
            return file(claim);
        }
        lastSteps.add(() -> link(claim, file));
        return null;
    }

    /** Returns the claim of a file or link, or null if nothing more is to be done for the entry. */
    private NameCollisions.@Nullable Claim admit(Entry entry) throws IOException {
        if (entry.type() == EntryType.DIRECTORY) {
            directories.add(entry);
        } else if (entry.type() == EntryType.SPECIAL) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: it is a device or FIFO");
        } else if (directories.contains(entry.name())) {
            context.problem(Problem.Kind.UNSAFE, entry.name(), "refused: the archive also has it as a directory");
        } else {
            Directories.Directory parent = directories.parentOf(entry);
            return parent == null ? null : collisions.claim(entry, parent);
        }
        return null;
    }

    private PendingFile file(NameCollisions.Claim claim) throws RefusedException {
        limit.announce(claim.entry());
        PendingFile file = new PendingFile(this, claim, options.sparse());
        if (claim.isContested()) {
            lastSteps.add(file::place);
        }
        return file;
    }

    /** Makes an extracted file another name of one that was kept, if that has the same content. Otherwise it stays a copy. */
    private void reunite(Name extracted, Name kept) {
        if (!collisions.isPlaced(extracted)) {
            return;
        }
        try {
            Path copy = directories.pathOf(extracted);
            Path original = directories.pathOf(kept);
            if (Files.isRegularFile(original, Stat.NO_FOLLOW) && Files.mismatch(copy, original) < 0) {
                Path temporary = Temporaries.beside(copy);
                try {
                    Temporaries.rename(Files.createLink(temporary, original), copy);
                } finally {
                    Temporaries.remove(temporary);
                }
            } else {
                context.problem(
                        Problem.Kind.NOTICE,
                        extracted,
                        "it is no hard link to " + kept + ", which was kept and has other content");
            }
        } catch (IOException | UnsupportedOperationException unsupported) {
            context.problem(Problem.Kind.NOTICE, extracted, COPY);
        }
    }

    private void link(NameCollisions.Claim claim, Name target) {
        Entry entry = claim.entry();
        if (entry.type() == EntryType.HARD_LINK && !collisions.isPlaced(target)) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    entry.name(),
                    "skipped: it is a hard link to " + target + ", which was not restored");
            return;
        }
        Path temporary = Temporaries.beside(claim.path());
        try {
            if (entry.type() == EntryType.SYMLINK) {
                symbolicLink(temporary, entry, target);
            } else {
                hardLink(temporary, entry, directories.pathOf(target));
            }
            place(claim, temporary);
        } catch (UnsupportedOperationException unsupported) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: this file system has no symbolic links");
        } catch (IOException failure) {
            fail(entry, failure);
        } finally {
            // Renaming a hard link over another name of the same file succeeds and leaves both.
            Temporaries.remove(temporary);
        }
    }

    private void symbolicLink(Path path, Entry entry, Name target) throws IOException {
        Path spelled = PathBytes.toLinkTarget(path.getFileSystem(), target);
        Files.createSymbolicLink(path, spelled);
        if (!PathBytes.of(spelled).equals(target)) {
            context.problem(
                    Problem.Kind.NOTICE, entry.name(), "its target " + target + " is spelled " + PathBytes.of(spelled));
        }
        restorer.apply(path, entry, null);
    }

    private void hardLink(Path path, Entry entry, Path file) throws IOException {
        // Some systems would link to what a symbolic link points to, which may be outside.
        if (Files.isSymbolicLink(file)) {
            Name target = PathBytes.of(Files.readSymbolicLink(file));
            symbolicLink(
                    path,
                    Entry.symlink(entry.name(), target)
                            .withModified(entry.modified())
                            .withOwner(entry.owner()),
                    target);
            return;
        }
        try {
            Files.createLink(path, file);
        } catch (UnsupportedOperationException | FileSystemException unsupported) {
            limit.charge(entry, Files.size(file));
            Files.copy(file, path);
            restorer.apply(path, entry, null);
            context.problem(Problem.Kind.NOTICE, entry.name(), COPY);
        }
    }

    /** Gives a temporary file its real name, or removes it. */
    void place(NameCollisions.Claim claim, Path temporary) {
        try {
            if (collisions.place(claim, temporary, restorer)) {
                return;
            }
        } catch (IOException failure) {
            fail(claim.entry(), failure);
        }
        Temporaries.remove(temporary);
    }

    void fail(Entry entry, IOException failure) {
        context.problem(Problem.Kind.FAILED, entry.name(), "cannot be written: " + Causes.of(failure));
    }

    @Override
    public void finish() throws IOException {
        directories.root();
        lastSteps.addAll(0, reunions);
        for (Step step : lastSteps) {
            context.checkCancelled();
            step.take();
        }
        directories.finish(restorer);
    }

    @Override
    public void close() {
        for (PendingFile file : unfinished) {
            file.abandon();
        }
    }
}
