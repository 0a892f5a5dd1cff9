package org.hufar.fs;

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
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.hufar.transfer.Content;
import org.hufar.transfer.EntrySink;
import org.hufar.transfer.Run;
import org.jspecify.annotations.Nullable;

/**
 * Extracts entries into a directory. Their names are plain. Workers write the files; links are made only after every
 * file is done, so nothing is ever written through one, whatever the threads' timing.
 */
public final class TreeWriter implements EntrySink {
    private interface Step {
        void take() throws IOException;
    }

    final Restorer restorer;
    final Set<PendingFile> unfinished = ConcurrentHashMap.newKeySet();

    private final ExtractOptions options;
    private final Run run;
    private final Claims claims;
    private final Directories directories;
    private final AtomicLong written = new AtomicLong();
    private long announced;

    /** Links, and files whose names are contested, in the archive's order. */
    private final List<Step> lastSteps = new ArrayList<>();

    /** For a file that is not extracted, the hard link that got its content instead. */
    private final Map<Name, Name> standIns = new HashMap<>();

    /** Prepares an extraction. The destination is made when the first entry comes. */
    public TreeWriter(Path destination, ExtractOptions options, Run run) {
        this.options = options;
        this.run = run;
        claims = new Claims(options.existing(), run);
        directories = new Directories(destination, claims, run);
        restorer = new Restorer(destination, options, run);
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        directories.root();
        Claims.Claim claim;
        try {
            claim = admit(entry);
        } catch (IOException failure) {
            fail(entry, failure);
            return null;
        }
        if (claim == null) {
            return null;
        }
        Name target = entry.linkTarget();
        if (target == null) {
            return file(claim);
        }
        if (entry.type() == EntryType.SYMLINK) {
            lastSteps.add(() -> link(claim, target));
            return null;
        }
        Name file = claims.isOurs(target) && !target.equals(entry.name())
                ? target
                : standIns.putIfAbsent(target, entry.name());
        if (file == null) {
            return file(claim);
        }
        lastSteps.add(() -> link(claim, file));
        return null;
    }

    /** Returns the claim of a file or link, or null if nothing more is to be done for the entry. */
    private Claims.@Nullable Claim admit(Entry entry) throws IOException {
        if (entry.type() == EntryType.DIRECTORY) {
            directories.add(entry);
        } else if (entry.type() == EntryType.SPECIAL) {
            run.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: it is a device or FIFO");
        } else if (directories.contains(entry.name())) {
            run.problem(Problem.Kind.UNSAFE, entry.name(), "refused: the archive also has it as a directory");
        } else {
            Directories.Directory parent = directories.parentOf(entry);
            return parent == null ? null : claims.claim(entry, parent);
        }
        return null;
    }

    private PendingFile file(Claims.Claim claim) throws RefusedException {
        long size = Math.max(0, claim.entry().size());
        if (size > options.maxSize() - announced) {
            throw overLimit(claim.entry());
        }
        announced += size;
        PendingFile file = new PendingFile(this, claim, options.sparse());
        if (claim.isContested()) {
            lastSteps.add(file::place);
        }
        return file;
    }

    /** Counts bytes against the limit as they come too, since a size may be unknown or a lie. */
    void charge(Entry entry, int length) throws RefusedException {
        if (written.addAndGet(length) > options.maxSize()) {
            throw overLimit(entry);
        }
    }

    private RefusedException overLimit(Entry entry) {
        return new RefusedException(entry.name() + ": stopped, since extracting it would pass --max-size ("
                + options.maxSize() + " bytes)");
    }

    private void link(Claims.Claim claim, Name target) {
        Entry entry = claim.entry();
        if (entry.type() == EntryType.HARD_LINK && !claims.isPlaced(target)) {
            run.problem(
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
                hardLink(
                        temporary,
                        entry,
                        directories.root().path.resolve(PathBytes.toPath(temporary.getFileSystem(), target)));
            }
            place(claim, temporary);
        } catch (UnsupportedOperationException unsupported) {
            run.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: this file system has no symbolic links");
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
            run.problem(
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
            if (written.addAndGet(Files.size(file)) > options.maxSize()) {
                throw new IOException("a copy in place of the hard link would pass --max-size", unsupported);
            }
            Files.copy(file, path);
            restorer.apply(path, entry, null);
            run.problem(Problem.Kind.NOTICE, entry.name(), "it is a copy, since a hard link cannot be made here");
        }
    }

    /** Gives a temporary file its real name, or removes it. */
    void place(Claims.Claim claim, Path temporary) {
        try {
            if (claims.place(claim, temporary)) {
                return;
            }
        } catch (IOException failure) {
            fail(claim.entry(), failure);
        }
        Temporaries.remove(temporary);
    }

    void fail(Entry entry, IOException failure) {
        run.problem(Problem.Kind.FAILED, entry.name(), "cannot be written: " + Causes.of(failure));
    }

    @Override
    public void finish() throws IOException {
        directories.root();
        for (Step step : lastSteps) {
            run.checkCancelled();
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
