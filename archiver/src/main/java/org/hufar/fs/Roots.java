package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.CreateOptions;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Turns the inputs of {@code create} into the trees to walk: named, sorted, and each once. */
public final class Roots {
    /**
     * Where a walk starts.
     *
     * @param name the name that it is stored under
     * @param path where it is
     * @param dropped the parts of the input, up to its last {@code ..}, that the name lacks
     * @param topDepth how many parts of the name lead to the top of the tree that the user meant. Excludes apply from there
     * @param nested whether it lies in another root
     */
    public record Root(Name name, Path path, List<String> dropped, int topDepth, boolean nested) {}

    private final CreateOptions options;
    private final OperationContext context;
    private final LinkOption[] linkOptions;
    private final Set<String> droppedPrefixes = new HashSet<>();
    private final Map<Name, Root> kept = new LinkedHashMap<>();

    private Roots(CreateOptions options, OperationContext context) {
        this.options = options;
        this.context = context;
        linkOptions = options.followLinks() ? Stat.FOLLOW : Stat.NO_FOLLOW;
    }

    /**
     * Returns the roots in the order of a walk. A listed input that is missing is reported and left out.
     *
     * @throws RefusedException if a named input is missing, or all are, or two different files would get one name
     */
    public static List<Root> of(List<InputPath> inputs, CreateOptions options, OperationContext context)
            throws IOException {
        return new Roots(options, context).find(inputs);
    }

    private List<Root> find(List<InputPath> inputs) throws IOException {
        int listDepth = sharedDepth(inputs);
        List<Probe> probes = new ArrayList<>();
        for (InputPath input : inputs) {
            probes.add(new Probe(input));
        }
        context.workers().forEach(probes, Probe::look);
        List<Root> roots = new ArrayList<>();
        for (Probe probe : probes) {
            if (isPresent(probe)) {
                roots.add(root(probe.input, listDepth));
            }
        }
        if (roots.isEmpty() && !inputs.isEmpty()) {
            throw new RefusedException("nothing to pack: none of the listed paths can be found");
        }
        roots.sort(
                (left, right) -> Arrays.compareUnsigned(Names.walkOrder(left.name()), Names.walkOrder(right.name())));
        for (Root root : roots) {
            keep(root);
        }
        return List.copyOf(kept.values());
    }

    private static List<String> parts(Path input) {
        return input.getNameCount() == 0
                ? List.of()
                : Names.parts(PathBytes.of(input.subpath(0, input.getNameCount())));
    }

    private static List<String> stored(List<String> parts) {
        return parts.subList(parts.lastIndexOf("..") + 1, parts.size());
    }

    /** A list stands for the tree that all its paths lie in. Returns the number of parts in that tree's name. */
    private int sharedDepth(List<InputPath> inputs) {
        List<String> shared = null;
        for (InputPath input : options.excludes().isEmpty() ? List.<InputPath>of() : inputs) {
            if (input.listed()) {
                List<String> parts = stored(parts(input.path()));
                int mismatch = shared == null ? -1 : Arrays.mismatch(shared.toArray(), parts.toArray());
                shared = mismatch < 0 ? parts : parts.subList(0, mismatch);
            }
        }
        return shared == null ? 0 : shared.size();
    }

    /** What the disk has at an input. */
    private static final class Probe {
        final InputPath input;

        @Nullable
        IOException failure;

        boolean isLinkToDirectory;

        Probe(InputPath input) {
            this.input = input;
        }

        void look() {
            try {
                isLinkToDirectory = Stat.of(input.resolved(), Stat.NO_FOLLOW).type() == EntryType.SYMLINK
                        && Files.isDirectory(input.resolved());
            } catch (IOException unreachable) {
                failure = unreachable;
            }
        }
    }

    private boolean isPresent(Probe probe) throws RefusedException {
        InputPath input = probe.input;
        if (probe.failure != null && !input.listed()) {
            throw new RefusedException(PathBytes.of(input.resolved()) + ": " + Causes.of(probe.failure));
        }
        if (probe.failure != null) {
            context.problem(Problem.Kind.SKIPPED, PathBytes.of(input.path()), "skipped: " + Causes.of(probe.failure));
        } else if (probe.isLinkToDirectory && options.recursion() && !options.followLinks()) {
            context.problem(
                    Problem.Kind.NOTICE,
                    PathBytes.of(input.path()),
                    "only this symbolic link is stored, not the directory that it points to; add a slash to its name, or CreateOptions.withFollowLinks");
        }
        return probe.failure == null;
    }

    private Root root(InputPath input, int listDepth) {
        List<String> parts = parts(input.path());
        List<String> stored = stored(parts);
        List<String> dropped = List.copyOf(parts.subList(0, parts.size() - stored.size()));
        String prefix =
                (input.path().getRoot() == null ? "" : "/") + (dropped.isEmpty() ? "" : Names.join(dropped) + "/");
        if (!prefix.isEmpty() && droppedPrefixes.add(prefix)) {
            context.problem(
                    Problem.Kind.NOTICE, null, "the leading \"" + prefix + "\" is dropped from the stored names");
        }
        return new Root(
                Names.join(stored), input.resolved(), dropped, input.listed() ? listDepth : stored.size(), false);
    }

    /** Keeps a root unless a walk of the earlier ones stores it anyway. */
    private void keep(Root root) throws IOException {
        Root outer = reachedAs(root.name());
        if (outer == null) {
            kept.put(root.name(), root);
        } else if (!isSame(outer.path(), root.path())) {
            throw new RefusedException(PathBytes.of(outer.path()) + " and " + PathBytes.of(root.path())
                    + " would both be stored as " + root.name() + "; name them from a common directory");
        } else if (!options.recursion()) {
            kept.putIfAbsent(
                    root.name(),
                    new Root(
                            root.name(),
                            root.path(),
                            root.dropped(),
                            Math.min(root.topDepth(), outer.topDepth()),
                            true));
        }
    }

    /** Returns what a whole walk of the earlier roots stores under a name, if it stores anything. */
    private @Nullable Root reachedAs(Name name) throws IOException {
        Root root = kept.get(name);
        if (root != null || name.equals(Names.ROOT)) {
            return root;
        }
        Root parent = reachedAs(Names.parent(name));
        if (parent == null) {
            return null;
        }
        if (!Files.isDirectory(parent.path(), linkOptions)) {
            // No extraction would put an entry beneath a link or a file.
            throw new RefusedException(Names.parent(name) + " would be stored as a link or file, with " + name
                    + " beneath it; leave one of them out"
                    + (Files.isDirectory(parent.path()) ? ", or use CreateOptions.withFollowLinks" : ""));
        }
        Path path = PathBytes.child(parent.path(), Names.leaf(name));
        return Files.exists(path, Stat.NO_FOLLOW)
                ? new Root(name, path, parent.dropped(), parent.topDepth(), true)
                : null;
    }

    private static boolean isSame(Path left, Path right) throws IOException {
        return left.equals(right)
                || Stat.of(left, Stat.NO_FOLLOW).isSameFile(Stat.of(right, Stat.NO_FOLLOW))
                || left.toAbsolutePath()
                        .normalize()
                        .equals(right.toAbsolutePath().normalize());
    }
}
