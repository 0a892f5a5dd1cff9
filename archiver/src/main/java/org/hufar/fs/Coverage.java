package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.jspecify.annotations.Nullable;

/**
 * Reports all that is under a path and not in the archive. How the path was spelled when it was packed is not known, so
 * every name that it may have been stored under is tried, and all its files must be found under one of them.
 */
public final class Coverage implements EntrySink {
    private static final String ABSENT = "not in the archive";

    private final Name label;
    private final Path path;
    private final @Nullable Stat archive;
    private final OperationContext context;
    private final ContentMatcher matcher;
    private final Map<Name, ContentMatcher.Anchor> anchors = new LinkedHashMap<>();
    private final NameStates directories = new NameStates();
    private boolean restamped;

    /**
     * Prepares a check.
     *
     * @param archive the archive's own file, which must not be under the path
     * @param coarseTimes whether the archive's format may have rounded its times
     * @throws RefusedException if there is no such path
     */
    public Coverage(Path given, @Nullable Path archive, boolean coarseTimes, OperationContext context)
            throws IOException {
        this.context = context;
        this.archive = archive == null ? null : Stat.of(archive, Stat.FOLLOW);
        label = PathBytes.of(given.normalize());
        matcher = new ContentMatcher(new MetadataComparer(archive, coarseTimes));
        try {
            boolean isLink = Stat.of(given, Stat.NO_FOLLOW).type() == EntryType.SYMLINK;
            Path absolute = given.toAbsolutePath();
            path = isLink
                    ? requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName())
                    : given.toRealPath();
            if (isLink && Files.isDirectory(given)) {
                context.problem(
                        Problem.Kind.NOTICE,
                        label,
                        "only this symbolic link is checked; add a slash to check the directory that it points to");
            }
        } catch (IOException failure) {
            throw new RefusedException(PathBytes.of(given) + ": " + Causes.of(failure));
        }
        for (Path spelling : List.of(given.toAbsolutePath().normalize(), path)) {
            List<String> parts =
                    Names.parts(PathBytes.of(requireNonNull(spelling.getRoot()).relativize(spelling)));
            for (int from = parts.size() - 1; from >= 0; from--) {
                guess(Names.join(parts.subList(from, parts.size())));
            }
        }
        guess(Names.ROOT);
    }

    private void guess(Name name) {
        anchors.computeIfAbsent(name, unused -> matcher.anchor(name, path));
    }

    @Override
    public Demand demand() {
        return matcher.demand();
    }

    @Override
    public boolean isOrdered() {
        return matcher.isOrdered();
    }

    @Override
    public void walkedBy(WalkRules rules) {
        matcher.walkedBy(rules);
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        if (entry.type() == EntryType.DIRECTORY) {
            if (directories.get(Names.parent(entry.name())) == NameStates.NONE) {
                guessThroughLinks(entry.name());
            }
            directories.put(entry.name(), 1);
        }
        return matcher.begin(entry);
    }

    /** A tree that was packed by way of a symbolic link has a name that only the disk can connect with the path. */
    private void guessThroughLinks(Name top) {
        List<Path> bases = new ArrayList<>(List.of(path.getFileSystem().getPath("")));
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            bases.add(above);
        }
        for (Path base : bases) {
            Path real = realPath(base, top);
            if (real != null && path.startsWith(real)) {
                guess(path.equals(real) ? top : Names.child(top, PathBytes.of(real.relativize(path))));
            }
        }
    }

    private static @Nullable Path realPath(Path base, Name name) {
        try {
            return base.resolve(PathBytes.toPath(base.getFileSystem(), name)).toRealPath();
        } catch (IOException absent) {
            return null;
        }
    }

    /** Walks the disk once to pick the guess that explains most, and again to name what that does not. */
    @Override
    public void finish() throws IOException {
        List<ContentMatcher.Anchor> guesses = List.copyOf(anchors.values());
        long[] misses = new long[guesses.size()];
        walk(Names.ROOT, path, (below, stat, failure) -> {
            for (int index = 0; index < misses.length; index++) {
                String finding = finding(guesses.get(index), below, stat, failure);
                misses[index] += finding == null ? 0 : finding.equals(ABSENT) ? 2 : 1;
            }
        });
        int best = 0;
        for (int index = 0; index < misses.length; index++) {
            best = misses[index] < misses[best] ? index : best;
        }
        report(guesses.get(best));
    }

    private void report(ContentMatcher.Anchor anchor) throws IOException {
        restamped = false;
        walk(Names.ROOT, path, (below, stat, failure) -> {
            String finding = finding(anchor, below, stat, failure);
            if (finding != null) {
                context.problem(Problem.Kind.DIFFERENT, shown(below), finding);
            }
        });
        List<String> unkept = new ArrayList<>(anchor.unkept);
        if (restamped) {
            unkept.add("times or modes, as they now are");
        }
        if (!unkept.isEmpty()) {
            context.problem(
                    Problem.Kind.NOTICE,
                    shown(Names.ROOT),
                    "the archive does not hold its " + String.join("; nor ", unkept));
        }
    }

    private Name shown(Name below) {
        if (label.length() == 0) {
            return below;
        }
        return below.equals(Names.ROOT) ? label : Names.child(label.equals(Name.of("/")) ? Name.of("") : label, below);
    }

    /** Returns why deleting something would be a loss, or null if it would not. */
    private @Nullable String finding(
            ContentMatcher.Anchor anchor, Name below, @Nullable Stat stat, @Nullable IOException failure) {
        if (stat == null) {
            return "cannot be checked: " + Causes.of(requireNonNull(failure));
        }
        if (archive != null && archive.isSameFile(stat)) {
            return "this is the archive itself; move it elsewhere first";
        }
        if (stat.type() == EntryType.SPECIAL) {
            return "not in the archive: it is " + MetadataComparer.describe(stat.type());
        }
        Name name = below.equals(Names.ROOT) ? anchor.name : Names.child(anchor.name, below);
        ContentMatcher.Match match = matcher.match(anchor, name, stat);
        restamped |= match == ContentMatcher.Match.RESTAMPED;
        return switch (match) {
            case ABSENT -> ABSENT;
            case DIFFERENT -> "differs from what the archive has under its name, or cannot be read";
            case IMPLIED, RESTAMPED, SAME -> null;
        };
    }

    private interface Visitor {
        void visit(Name below, @Nullable Stat stat, @Nullable IOException failure);
    }

    /** Visits all that {@code rm -r} would remove. */
    private void walk(Name below, Path at, Visitor visitor) throws InterruptedIOException {
        context.checkCancelled();
        List<Path> children;
        try {
            Stat stat = Stat.of(at, Stat.NO_FOLLOW);
            visitor.visit(below, stat, null);
            children = stat.type() == EntryType.DIRECTORY ? Listing.of(at) : List.of();
        } catch (IOException failure) {
            visitor.visit(below, null, failure);
            return;
        }
        for (Path child : children) {
            walk(Names.child(below, PathBytes.of(child.getFileName())), child, visitor);
        }
    }

    @Override
    public void close() throws IOException {
        matcher.close();
    }
}
