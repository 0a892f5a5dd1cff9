package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.CreateOptions;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/** Removes the files that a new archive holds unchanged, and then the directories that this empties. It follows no link. */
public final class Originals {
    private final OperationContext context;
    private final boolean reproducible;
    private final ContentMatcher matcher;
    private final List<ContentMatcher.Anchor> anchors = new ArrayList<>();
    private @Nullable Name firstKept;
    private long kept;

    /** Prepares to remove what was packed from these roots, into a format that may have rounded their times. */
    public Originals(List<Roots.Root> roots, CreateOptions options, boolean coarseTimes, OperationContext context) {
        matcher = new ContentMatcher(new MetadataComparer(null, coarseTimes));
        reproducible = options.reproducibleTime() != null;
        this.context = context;
        for (Roots.Root root : roots) {
            if (!root.nested()) {
                anchors.add(matcher.anchor(root.name(), root.path()));
            }
        }
    }

    /** Returns the sink that must read the whole archive before anything is removed. */
    public EntrySink matcher() {
        return matcher;
    }

    /** Removes what may go, and reports each stored file that stays. */
    public void remove() throws IOException {
        Set<String> unkept = new TreeSet<>(reproducible ? Set.of("times, modes and owners") : Set.of());
        for (ContentMatcher.Anchor anchor : anchors) {
            remove(anchor, anchor.name, anchor.path);
            unkept.addAll(anchor.unkept);
        }
        if (!unkept.isEmpty()) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "the archive does not hold the originals' " + String.join("; nor ", unkept));
        }
        if (kept > 0) {
            context.problem(
                    Problem.Kind.NOTICE,
                    firstKept,
                    "it is not in the archive, so it stays" + (kept == 1 ? "" : " (with " + (kept - 1) + " more)"));
        }
    }

    private void remove(ContentMatcher.Anchor anchor, Name name, Path path) throws InterruptedIOException {
        context.checkCancelled();
        try {
            Stat stat = Stat.ifPresent(path);
            if (stat == null) {
                return;
            }
            ContentMatcher.Match match = matcher.match(anchor, name, stat);
            if (match == ContentMatcher.Match.ABSENT) {
                firstKept = kept++ == 0 ? name : firstKept;
            } else if (match != ContentMatcher.Match.DIFFERENT && stat.type() == EntryType.DIRECTORY) {
                for (Path child : Listing.of(path)) {
                    remove(anchor, Names.child(name, PathBytes.of(child.getFileName())), child);
                }
                if (match != ContentMatcher.Match.IMPLIED && !name.equals(Names.ROOT)) {
                    removeIfEmpty(path);
                }
            } else if (match == ContentMatcher.Match.SAME
                    || (reproducible && match == ContentMatcher.Match.RESTAMPED)) {
                Files.delete(path);
            } else {
                context.problem(Problem.Kind.CHANGED, name, "not removed: it has changed since it was read");
            }
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException failure) {
            context.problem(Problem.Kind.SKIPPED, name, "not removed: " + Causes.of(failure));
        }
    }

    /** A directory that was given as {@code dir/} has a path that ends in a dot, and may be a link, which stays. */
    private static void removeIfEmpty(Path path) throws IOException {
        Path directory = path;
        while (directory.endsWith(".")) {
            directory = requireNonNull(directory.getParent());
        }
        if (Stat.of(directory, Stat.NO_FOLLOW).type() == EntryType.DIRECTORY
                && Listing.of(directory).isEmpty()) {
            Files.delete(directory);
        }
    }
}
