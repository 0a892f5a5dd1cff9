package org.hufar.fs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hufar.entry.Names;
import org.hufar.io.Causes;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.selection.Excludes;
import org.hufar.selection.Gitignore;
import org.hufar.tasks.TaskGroup;
import org.jspecify.annotations.Nullable;

/**
 * One task of a walk: a few names of one directory, each with one stat. The first task of a directory lists it, and leaves
 * the names that it does not take to further ones.
 */
final class DirectoryScan implements Comparable<DirectoryScan> {
    /** What all tasks of a walk go by. */
    record Rules(
            CreateOptions options,
            Excludes excludes,
            EntryReader entries,
            Predicate<Place> isOutput,
            boolean probesEmptyFiles,
            boolean stamps) {
        LinkOption[] linkOptions() {
            return options.followLinks() ? Stat.FOLLOW : Stat.NO_FOLLOW;
        }
    }

    /** A name to look at, and then what was found there. */
    static final class Place {
        final Roots.Root root;
        final Name name;
        final Path path;
        final @Nullable File plain;
        final @Nullable Place parent;

        @Nullable
        Stat stat;

        /** Null if it is left out. */
        @Nullable
        Entry entry;

        /** Whether it is a file whose stated size of 0 cannot be taken at its word. */
        boolean unsized;

        /** Whether it is there, or may be, and could not be looked at. */
        boolean missed;

        @Nullable
        DirectoryScan contents;

        List<Problem> problems = List.of();
        private @Nullable Object identity;

        /** For a directory, the rules for its entries and its file system, if the options ask for them. */
        private Gitignore gitignore = Gitignore.NONE;

        private @Nullable Object device;

        Place(Roots.Root root, Name name, Path path, @Nullable File plain, @Nullable Place parent) {
            this.root = root;
            this.name = name;
            this.path = path;
            this.plain = plain;
            this.parent = parent;
        }

        private void report(Problem problem) {
            problems = new ArrayList<>(problems);
            problems.add(problem);
        }

        private void skip(String cause) {
            report(new Problem(Problem.Kind.SKIPPED, name, "skipped: " + cause));
        }
    }

    private static final int NAMES = 2 * TaskGroup.FILES_IN_A_TASK;

    /** What this task looks at, in order. */
    List<Place> places;

    /** The tasks for the rest of the directory, in order. */
    final List<DirectoryScan> rest = new ArrayList<>(0);

    /** Why the directory could not be listed, if so. */
    @Nullable
    Problem failure;

    /** Null until it is started. */
    @Nullable
    TaskGroup task;

    private final @Nullable Place directory;
    private final byte[] order;

    private DirectoryScan(@Nullable Place directory, List<Place> places) {
        this.directory = directory;
        this.places = places;
        order = Names.walkOrder((directory != null ? directory : places.get(0)).name);
    }

    /** Returns the tasks for some places. */
    static List<DirectoryScan> of(List<Place> places) {
        List<DirectoryScan> scans = new ArrayList<>();
        for (int from = 0; from < places.size(); from += NAMES) {
            scans.add(new DirectoryScan(
                    null, new ArrayList<>(places.subList(from, Math.min(places.size(), from + NAMES)))));
        }
        return scans;
    }

    /** Does the work, and returns the tasks that it has led to. */
    List<DirectoryScan> run(Rules rules) {
        if (directory != null) {
            List<Place> children = list(directory);
            int own = Math.min(NAMES, children.size());
            places = new ArrayList<>(children.subList(0, own));
            rest.addAll(of(children.subList(own, children.size())));
        }
        List<DirectoryScan> next = new ArrayList<>(rest);
        for (Place place : places) {
            look(place, rules);
            if (place.contents != null) {
                next.add(place.contents);
            }
        }
        return next;
    }

    private List<Place> list(Place parent) {
        List<Place> children = new ArrayList<>();
        String[] names = parent.plain == null ? null : parent.plain.list();
        if (names != null && PathBytes.isAscii(String.join("", names))) {
            Arrays.sort(names);
            for (String leaf : names) {
                children.add(new Place(
                        parent.root,
                        Names.child(parent.name, Name.of(leaf)),
                        parent.path.resolve(leaf),
                        new File(parent.plain, leaf),
                        parent));
            }
            return children;
        }
        try {
            for (Path child : Listing.of(parent.path)) {
                children.add(new Place(
                        parent.root,
                        Names.child(parent.name, PathBytes.of(child.getFileName())),
                        child,
                        PlainFiles.of(child),
                        parent));
            }
        } catch (IOException unreadable) {
            failure = new Problem(
                    Problem.Kind.SKIPPED, parent.name, "its contents are skipped: " + Causes.of(unreadable));
        }
        children.sort((left, right) -> left.name.compareTo(right.name));
        return children;
    }

    private static void look(Place place, Rules rules) {
        try {
            Stat stat = stat(place, rules);
            place.stat = stat;
            if (isExcluded(place, stat.type() == EntryType.DIRECTORY, rules)
                    || rules.isOutput().test(place)
                    || (rules.options().gitignore() && isIgnored(place, stat))) {
                return;
            }
            if (stat.type() == EntryType.SPECIAL) {
                place.skip("it is a FIFO, socket or device");
            } else if (stat.type() == EntryType.DIRECTORY && isLoop(place, stat)) {
                place.skip("it leads back to a directory above it, in a loop");
            } else {
                describe(place, stat, rules);
            }
        } catch (IOException failure) {
            if (!isExcluded(place, true, rules)) {
                place.skip(Causes.of(failure));
                place.missed = !(failure instanceof NoSuchFileException);
            }
        }
    }

    private static void describe(Place place, Stat stat, Rules rules) throws IOException {
        place.entry = rules.entries().read(place.name, place.path, stat, place::report);
        if (stat.type() == EntryType.DIRECTORY
                && rules.options().recursion()
                && !(rules.options().oneFileSystem() && isMountPoint(place))) {
            place.contents = new DirectoryScan(place, List.of());
        } else if (stat.type() == EntryType.FILE && stat.size() == 0 && rules.probesEmptyFiles()) {
            place.unsized = !UnsizedFile.isEmpty(new DiskFile(place.path, place.plain, stat, rules.linkOptions()));
        }
    }

    private static boolean isExcluded(Place place, boolean isDirectory, Rules rules) {
        return rules.excludes().match(place.root.dropped(), place.name, isDirectory, place.root.topDepth());
    }

    private static boolean isIgnored(Place place, Stat stat) throws IOException {
        Gitignore around = place.parent != null ? place.parent.gitignore : GitignoreFiles.around(place.path);
        boolean isDirectory = stat.type() == EntryType.DIRECTORY;
        boolean ignored = GitignoreFiles.ignore(around, place.path, isDirectory);
        if (ignored && place.parent == null) {
            place.report(new Problem(Problem.Kind.NOTICE, place.name, "a .gitignore above it leaves it out"));
        } else if (!ignored && isDirectory) {
            place.gitignore = GitignoreFiles.inside(place.path, around);
        }
        return ignored;
    }

    private static boolean isMountPoint(Place place) throws IOException {
        place.device = Stat.hasUnixAttributes(place.path)
                ? Files.getAttribute(place.path, "unix:dev")
                : Files.getFileStore(place.path);
        boolean crosses = place.parent != null && !place.device.equals(place.parent.device);
        if (crosses) {
            place.report(new Problem(
                    Problem.Kind.NOTICE, place.name, "it is another file system, so its contents are left out"));
        }
        return crosses;
    }

    private static Stat stat(Place place, Rules rules) throws IOException {
        try {
            return Stat.of(place.path, rules.linkOptions(), rules.stamps());
        } catch (NoSuchFileException absent) {
            Stat link = Stat.of(place.path, Stat.NO_FOLLOW);
            place.report(
                    new Problem(Problem.Kind.NOTICE, place.name, "it points to nothing, so it is stored as a link"));
            return link;
        }
    }

    private static boolean isLoop(Place place, Stat stat) throws IOException {
        Object identity = stat.key() != null ? stat.key() : place.path.toRealPath();
        place.identity = identity;
        for (Place above = place.parent; above != null; above = above.parent) {
            if (identity.equals(above.identity)) {
                return true;
            }
        }
        return false;
    }

    /** Orders tasks as their entries will be wanted. */
    @Override
    public int compareTo(DirectoryScan other) {
        return Arrays.compareUnsigned(order, other.order);
    }
}
