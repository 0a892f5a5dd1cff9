package org.hufar.fs;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;

/** Makes the links of an extraction. It is used only once every file is done, so that nothing is written through one. */
final class LinkMaker {
    private static final String COPY = "it is a copy, since a hard link cannot be made here";

    private final TreeWriter tree;
    private final Directories directories;
    private final OperationContext context;

    LinkMaker(TreeWriter tree, Directories directories, OperationContext context) {
        this.tree = tree;
        this.directories = directories;
        this.context = context;
    }

    /** Makes a symbolic link, or a hard link to the entry with the name {@code target}. */
    void link(NameCollisions.Claim claim, Name target) {
        Entry entry = claim.entry();
        if (entry.type() == EntryType.HARD_LINK && !tree.collisions.isOurs(target)) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    entry.name(),
                    "skipped: it is a hard link to " + target + ", which was not restored");
            tree.collisions.noteLost(claim);
            return;
        }
        Path temporary = null;
        try {
            temporary = Temporaries.beside(claim.path());
            if (entry.type() == EntryType.SYMLINK) {
                symbolicLink(temporary, entry, target);
            } else {
                hardLink(temporary, entry, directories.pathOf(target));
            }
            tree.place(claim, temporary);
        } catch (UnsupportedOperationException unsupported) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: this file system has no symbolic links");
            tree.collisions.noteLost(claim);
        } catch (IOException failure) {
            tree.fail(claim, failure);
        } finally {
            // Renaming a hard link over another name of the same file succeeds and leaves both.
            if (temporary != null) {
                Temporaries.remove(temporary);
            }
        }
    }

    private void symbolicLink(Path path, Entry entry, Name target) throws IOException {
        Path spelled = PathBytes.toLinkTarget(path.getFileSystem(), target);
        Files.createSymbolicLink(path, spelled);
        if (!PathBytes.of(spelled).equals(target)) {
            context.problem(
                    Problem.Kind.NOTICE, entry.name(), "its target " + target + " is spelled " + PathBytes.of(spelled));
        }
        tree.restorer.apply(path, entry, null);
    }

    private void hardLink(Path path, Entry entry, Path file) throws IOException {
        // Some systems would link to what a symbolic link points to, which may be outside.
        if (Files.isSymbolicLink(file)) {
            Name target = Stat.linkTarget(file);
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
            tree.limit.charge(entry, Files.size(file));
            Files.copy(file, path);
            tree.restorer.apply(path, entry, null);
            context.problem(Problem.Kind.NOTICE, entry.name(), COPY);
        }
    }

    /** Makes an extracted file another name of one that was kept, if that has the same content. Otherwise it stays a copy. */
    void reunite(Name extracted, Name kept) {
        if (!tree.collisions.isOurs(extracted)) {
            return;
        }
        try {
            Path copy = directories.pathOf(extracted);
            Path original = directories.pathOf(kept);
            if (Files.isRegularFile(copy, Stat.NO_FOLLOW)
                    && Files.isRegularFile(original, Stat.NO_FOLLOW)
                    && Files.mismatch(copy, original) < 0) {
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
}
