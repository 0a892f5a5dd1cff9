package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.hufar.entry.NameStates;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.RawText;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Decides which file or link gets a name, when the destination or the archive itself has that name already. */
final class NameCollisions {
    static final String CANNOT_TELL_APART = "this file system cannot tell their names apart";

    /** An entry has the name, but whatever is on the disk there is not ours. */
    private static final int KEPT = 1;

    private static final int PENDING = 2;
    private static final int PLACED = 3;

    /**
     * An entry's right to try for a path.
     *
     * @param entry the entry
     * @param directory where it goes
     * @param path its real name
     * @param duplicate whether an earlier entry has the same name
     * @param twin whether an earlier one has a name that some file systems take for the same
     */
    record Claim(Entry entry, Directories.Directory directory, Path path, boolean duplicate, boolean twin) {
        /** Returns whether it must wait until the earlier entries are done, so that threads never race for a name. */
        boolean isContested() {
            return duplicate || twin;
        }
    }

    final ExactNames listings = new ExactNames();

    private final ExtractOptions.Existing rule;
    private final OperationContext context;
    private final NameStates states = new NameStates();
    private final NameStates spellings = new NameStates();

    NameCollisions(ExtractOptions.Existing rule, OperationContext context) {
        this.rule = rule;
        this.context = context;
    }

    boolean overwrites() {
        return rule == ExtractOptions.Existing.OVERWRITE;
    }

    /** Returns whether a file or link of the archive has this name. */
    boolean isClaimed(Name name) {
        return states.get(name) != NameStates.NONE;
    }

    /** Returns whether this extraction is writing, or has written, the entry of this name. */
    boolean isOurs(Name name) {
        return states.get(name) >= PENDING;
    }

    /** Returns whether the entry of this name gave way to what the disk had there. */
    boolean isKept(Name name) {
        return states.get(name) == KEPT;
    }

    boolean isPlaced(Name name) {
        return states.get(name) == PLACED;
    }

    /** Notes a name, and returns whether an earlier one differs from it at most in case or normalisation. */
    boolean noteSpelling(Name name) {
        String text = name.text();
        if (text.length() != name.length()) {
            text = Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
        }
        int end = text.length();
        // Windows and FAT ignore trailing dots and spaces.
        while (end > 1 && (text.charAt(end - 1) == '.' || text.charAt(end - 1) == ' ')) {
            end--;
        }
        return spellings.put(Name.of(text.substring(0, end).toLowerCase(Locale.ROOT)), 1) != NameStates.NONE;
    }

    /** Returns the entry's claim, or null, with the reason reported, if it is already clear that it fails. */
    @Nullable
    Claim claim(Entry entry, Directories.Directory directory) throws IOException {
        Path path = PathBytes.child(directory.path, Names.leaf(entry.name()));
        boolean twin = noteSpelling(entry.name());
        Claim claim = new Claim(entry, directory, path, twin && isClaimed(entry.name()), twin);
        boolean lost = !directory.fresh && !claim.isContested() && !mayTake(claim);
        if (!claim.duplicate()) {
            states.put(entry.name(), lost ? KEPT : PENDING);
        }
        return lost ? null : claim;
    }

    /** Gives a complete temporary file the claimed name, or reports why not. Any thread may call it. */
    boolean place(Claim claim, Path temporary, Restorer restorer) throws IOException {
        // In a directory of our own, before any link is made, the cheapest test will do.
        boolean free = claim.directory().fresh && !claim.isContested() && !Files.exists(claim.path());
        if (!free && !mayTake(claim)) {
            return false;
        }
        if (!free && claim.entry().type() != EntryType.SYMLINK && Files.isSymbolicLink(claim.path())) {
            sayIfDirectoryLink(claim.entry().name(), claim.path(), Stat.of(claim.path(), Stat.NO_FOLLOW));
        }
        try {
            Temporaries.rename(temporary, claim.path());
        } catch (FileSystemException failure) {
            if (!Temporaries.pourIntoMountPoint(temporary, claim.path(), failure)) {
                throw failure;
            }
            restorer.apply(claim.path(), claim.entry(), null);
        }
        listings.noteNew(claim.directory().path, Names.leaf(claim.entry().name()));
        states.put(claim.entry().name(), PLACED);
        return true;
    }

    private boolean mayTake(Claim claim) throws IOException {
        Stat existing = Stat.ifPresent(claim.path());
        Name name = claim.entry().name();
        if (existing == null) {
            return true;
        }
        if ((claim.twin() && !claim.duplicate() && hasOtherSpellings(claim))
                || ((claim.twin() || claim.directory().fresh)
                        && !listings.has(claim.directory().path, Names.leaf(name)))) {
            context.problem(Problem.Kind.SKIPPED, name, "skipped in favour of another entry: " + CANNOT_TELL_APART);
        } else if (overwrites() && existing.type() != EntryType.DIRECTORY) {
            if (claim.duplicate()) {
                context.problem(Problem.Kind.NOTICE, name, "it replaces an earlier entry of the same name");
            }
            return true;
        } else if (claim.duplicate()) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    name,
                    "the archive has this name twice; the first is kept (--overwrite keeps the last)");
        } else if (existing.type() == EntryType.DIRECTORY && rule != ExtractOptions.Existing.SKIP) {
            context.problem(Problem.Kind.SKIPPED, name, "skipped: a directory has this name");
        } else if (rule == ExtractOptions.Existing.KEEP) {
            context.problem(Problem.Kind.SKIPPED, name, "already exists and is kept; --overwrite replaces it");
        }
        return false;
    }

    /** Returns whether the disk also knows an existing path by another spelling of any of its parts. */
    private boolean hasOtherSpellings(Claim claim) throws IOException {
        Path path = claim.path();
        for (Name name = claim.entry().name(); !name.equals(Names.ROOT); name = Names.parent(name)) {
            path = requireNonNull(path.getParent());
            String leaf = RawText.of(Names.leaf(name));
            for (String spelling : List.of(leaf, leaf.toUpperCase(Locale.ROOT), leaf.toLowerCase(Locale.ROOT))) {
                Name other = RawText.toName(spelling);
                if (Files.exists(PathBytes.child(path, other), Stat.NO_FOLLOW) && !listings.has(path, other)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Says so if what is about to be replaced is a link to a directory, since paths through it will stop working. */
    void sayIfDirectoryLink(Name name, Path path, Stat existing) throws IOException {
        if (existing.type() == EntryType.SYMLINK && Files.isDirectory(path)) {
            context.problem(
                    Problem.Kind.NOTICE,
                    name,
                    "it replaces a symbolic link to the directory " + Stat.linkTarget(path)
                            + ", whose contents stay where they are");
        }
    }
}
