package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

    /** An entry has the name, and is being written or has been. */
    private static final int OURS = 2;

    /** An entry had the name, and could not be written. */
    private static final int LOST = 3;

    /** After so many look-ups, listing a directory is the cheaper way to learn what it does not have. */
    private static final int LOOK_UPS_BEFORE_LISTING = 8;

    /**
     * An entry's right to try for a name.
     *
     * @param entry the entry
     * @param directory where it goes
     * @param duplicate whether an earlier entry has the same name
     * @param twin whether an earlier one has a name that some file systems take for the same, as a duplicate's is too
     */
    record Claim(Entry entry, TargetDirectory directory, boolean duplicate, boolean twin) {
        /** Returns its final path. */
        Path path() throws FileSystemException {
            return directory.pathOf(entry.name());
        }
    }

    final ExactNames listings = new ExactNames();

    private final ExtractOptions.Existing rule;
    private final OperationContext context;
    private final NameStates states = new NameStates();
    private final NameStates spellings = new NameStates();
    private final NameStates spellingsOnDisk = new NameStates();
    private final Map<Name, Integer> lookUps = new HashMap<>();

    private final boolean lastCounts;

    /** Prepares to decide. {@code lastCounts} says whether a later entry replaces an earlier one of the same name. */
    NameCollisions(ExtractOptions.Existing rule, boolean lastCounts, OperationContext context) {
        this.lastCounts = lastCounts;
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

    /** Returns whether the entry of this name gave way, from the start, to what the disk had there. */
    boolean isKept(Name name) {
        return states.get(name) == KEPT;
    }

    /** Returns whether this extraction has taken up the entry of this name, and that has not failed so far. */
    boolean isOurs(Name name) {
        return states.get(name) == OURS;
    }

    /** Notes that the entry of this name is not on the disk after all. Any thread may call it. */
    void noteLost(Name name) {
        states.put(name, LOST);
    }

    /** Notes that a claim has come to nothing. An earlier entry of the same name stays as it is. */
    void noteLost(Claim claim) {
        if (!claim.duplicate()) {
            noteLost(claim.entry().name());
        }
    }

    /** Notes a name, and returns whether an earlier one differs from it at most in case or normalisation. */
    boolean noteSpelling(Name name) {
        return spellings.put(folded(name), 1) != NameStates.NONE;
    }

    private static byte[] folded(Name name) {
        byte[] bytes = name.bytes();
        int highBits = 0;
        for (int at = 0; at < bytes.length; at++) {
            int next = bytes[at];
            highBits |= next;
            bytes[at] = (byte) (next >= 'A' && next <= 'Z' ? next + ('a' - 'A') : next);
        }
        if (highBits < 0) {
            bytes = normalised(name);
        }
        int end = bytes.length;
        // Windows and FAT ignore trailing dots and spaces.
        while (end > 1 && (bytes[end - 1] == '.' || bytes[end - 1] == ' ')) {
            end--;
        }
        return end == bytes.length ? bytes : Arrays.copyOf(bytes, end);
    }

    private static byte[] normalised(Name name) {
        String text = Normalizer.normalize(RawText.of(name), Normalizer.Form.NFKD);
        return RawText.toName(text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT))
                .bytes();
    }

    /** Returns false if a directory that is on the disk had nothing like this name. Placing an entry looks again. */
    boolean mayExist(TargetDirectory directory, Name name) {
        if (directory.fresh) {
            return false;
        }
        int count = lookUps.merge(directory.name, 1, (before, one) -> Math.min(before + one, Integer.MAX_VALUE - 1));
        if (count == LOOK_UPS_BEFORE_LISTING) {
            try {
                for (Path child : Listing.of(directory.path)) {
                    spellingsOnDisk.put(folded(Names.child(directory.name, PathBytes.of(child.getFileName()))), 1);
                }
            } catch (IOException unlistable) {
                lookUps.put(directory.name, Integer.MIN_VALUE);
                return true;
            }
        }
        return count < LOOK_UPS_BEFORE_LISTING || spellingsOnDisk.get(folded(name)) != NameStates.NONE;
    }

    /** Returns the entry's claim, or null, with the reason reported, if it is already clear that it fails. */
    @Nullable
    Claim claim(Entry entry, TargetDirectory directory, boolean twin) throws IOException {
        Claim claim = new Claim(entry, directory, twin && isClaimed(entry.name()), twin);
        boolean kept = !twin && !overwrites() && mayExist(directory, entry.name()) && !mayTake(claim, claim.path());
        if (!claim.duplicate()) {
            states.put(entry.name(), kept ? KEPT : OURS);
        }
        return kept ? null : claim;
    }

    /** Gives a complete temporary file the claimed name, or reports why not. Any thread may call it. */
    boolean place(Claim claim, Path temporary, Restorer restorer) throws IOException {
        Path path = claim.path();
        if (!mayTake(claim, path)) {
            return false;
        }
        try {
            Temporaries.rename(temporary, path);
        } catch (FileSystemException failure) {
            if (!Temporaries.pourIntoMountPoint(temporary, path, failure)) {
                throw failure;
            }
            restorer.apply(path, claim.entry(), null);
        }
        listings.noteNew(claim.directory().path, Names.leaf(claim.entry().name()));
        if (claim.duplicate()) {
            states.put(claim.entry().name(), OURS);
        }
        return true;
    }

    private boolean mayTake(Claim claim, Path path) throws IOException {
        Stat existing = Stat.ifPresent(path);
        Name name = claim.entry().name();
        if (existing == null) {
            return true;
        }
        if ((claim.twin() && !claim.duplicate() && hasOtherSpellings(name, path))
                || ((claim.twin() || claim.directory().fresh)
                        && !listings.has(claim.directory().path, Names.leaf(name)))) {
            reportTwin(name);
            return false;
        }
        boolean supersedes = claim.duplicate() && lastCounts && isOurs(name);
        if (claim.duplicate() && (overwrites() || supersedes) && existing.type() != EntryType.DIRECTORY) {
            context.problem(Problem.Kind.NOTICE, name, "it replaces an earlier entry of the same name");
            if (supersedes) {
                return true;
            }
        } else if (claim.duplicate() && !lastCounts) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    name,
                    "the archive has this name twice; the first is kept (Existing.OVERWRITE keeps the last)");
            return false;
        }
        return replaces(name, path, existing, claim.entry().type() != EntryType.SYMLINK);
    }

    void reportTwin(Name name) {
        context.problem(Problem.Kind.SKIPPED, name, "skipped in favour of another entry: " + CANNOT_TELL_APART);
    }

    /** Returns whether a file or directory replaces what is at its path, and reports it if not. */
    boolean replaces(Name name, Path path) throws IOException {
        return replaces(name, path, Stat.of(path, Stat.NO_FOLLOW), true);
    }

    private boolean replaces(Name name, Path path, Stat existing, boolean breaksLink) throws IOException {
        if (overwrites() && existing.type() != EntryType.DIRECTORY) {
            if (breaksLink && existing.type() == EntryType.SYMLINK && Files.isDirectory(path)) {
                context.problem(
                        Problem.Kind.NOTICE,
                        name,
                        "it replaces a symbolic link to the directory " + Stat.linkTarget(path)
                                + ", whose contents stay where they are");
            }
            return true;
        }
        if (existing.type() == EntryType.DIRECTORY && rule != ExtractOptions.Existing.SKIP) {
            context.problem(Problem.Kind.SKIPPED, name, "skipped: a directory has this name");
        } else if (rule == ExtractOptions.Existing.KEEP) {
            context.problem(Problem.Kind.SKIPPED, name, "already exists and is kept; Existing.OVERWRITE replaces it");
        }
        return false;
    }

    /** Returns whether the disk also knows an existing path by another spelling of any of its parts. */
    private boolean hasOtherSpellings(Name whole, Path existing) throws IOException {
        Path path = existing;
        for (Name name = whole; !name.equals(Names.ROOT); name = Names.parent(name)) {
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
}
