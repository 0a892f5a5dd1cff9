package org.hufar.fs;

import java.io.IOException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.selection.Excludes;
import org.jspecify.annotations.Nullable;

/** Walks directory trees in the order of their names' bytes, with one stat for each entry. */
public final class TreeWalker {
    /** Receives the entries of a walk. */
    public interface Visitor {
        /** Takes an entry and, for a file, its content, which is not open yet. */
        void visit(Entry entry, @Nullable DeferredContent content) throws IOException;
    }

    private record Child(Name leaf, Path path) implements Comparable<Child> {
        @Override
        public int compareTo(Child other) {
            return leaf.compareTo(other.leaf);
        }
    }

    private final CreateOptions options;
    private final LinkOption[] linkOptions;
    private final Excludes excludes;
    private final OutputFile output;
    private final OperationContext context;
    private final Visitor visitor;
    private final EntryReader entries;
    private final Set<Object> ancestors = new HashSet<>();

    /** Prepares a walk that leaves out {@code output}. */
    public TreeWalker(CreateOptions options, OutputFile output, OperationContext context, Visitor visitor) {
        this.options = options;
        this.linkOptions = options.followLinks() ? Stat.FOLLOW : Stat.NO_FOLLOW;
        this.excludes = new Excludes(options.excludes());
        this.output = output;
        this.context = context;
        this.visitor = visitor;
        this.entries = new EntryReader(options, context);
    }

    /** Walks each root. What cannot be read is reported and left out. */
    public void walk(List<Roots.Root> roots) throws IOException {
        for (Roots.Root root : roots) {
            walk(root, root.name(), root.path());
        }
    }

    /** Gives a notice for each exclude that matched nothing but came close. */
    public void reportMisses(List<InputPath> inputs) {
        Set<Name> directories = new LinkedHashSet<>();
        for (InputPath input : excludes.isEmpty() ? List.<InputPath>of() : inputs) {
            if (!input.path().isAbsolute()) {
                Path directory = Objects.requireNonNullElse(
                        input.directory(), input.path().getFileSystem().getPath(""));
                directories.add(PathBytes.of(directory.toAbsolutePath().normalize()));
            }
        }
        excludes.reportMisses(List.copyOf(directories), context);
    }

    private void walk(Roots.Root root, Name name, Path path) throws IOException {
        context.checkCancelled();
        Stat stat;
        Entry entry;
        try {
            stat = stat(name, path);
            if (excludes.match(root.dropped(), name, stat.type() == EntryType.DIRECTORY, root.topDepth())
                    || output.is(path, stat)) {
                return;
            }
            if (stat.type() == EntryType.SPECIAL) {
                skip(name, "it is a FIFO, socket or device");
                return;
            }
            entry = entries.read(name, path, stat);
        } catch (IOException failure) {
            if (!excludes.match(root.dropped(), name, true, root.topDepth())) {
                skip(name, Causes.of(failure));
            }
            return;
        }
        if (entry.type() == EntryType.DIRECTORY && options.recursion()) {
            descend(root, entry, path, stat);
        } else if (entry.type() != EntryType.FILE) {
            visitor.visit(entry, null);
        } else if (entry.size() == 0) {
            UnsizedFile content = UnsizedFile.read(new DiskFile(path, stat, options.followLinks()), context);
            visitor.visit(entry.withSize(content.size()), content);
        } else {
            visitor.visit(entry, new DiskFile(path, stat, options.followLinks()));
        }
    }

    private Stat stat(Name name, Path path) throws IOException {
        try {
            return Stat.of(path, linkOptions);
        } catch (NoSuchFileException absent) {
            Stat link = Stat.of(path, Stat.NO_FOLLOW);
            context.problem(Problem.Kind.NOTICE, name, "it points to nothing, so it is stored as a link");
            return link;
        }
    }

    private void descend(Roots.Root root, Entry directory, Path path, Stat stat) throws IOException {
        Object key = stat.key() != null ? stat.key() : path.toRealPath();
        if (!ancestors.add(key)) {
            skip(directory.name(), "it leads back to a directory above it, in a loop");
            return;
        }
        visitor.visit(directory, null);
        for (Child child : children(directory.name(), path)) {
            walk(root, Names.child(directory.name(), child.leaf()), child.path());
        }
        ancestors.remove(key);
    }

    private List<Child> children(Name name, Path path) {
        List<Child> children = new ArrayList<>();
        try {
            for (Path child : Listing.of(path)) {
                children.add(new Child(PathBytes.of(child.getFileName()), child));
            }
        } catch (IOException failure) {
            context.problem(Problem.Kind.SKIPPED, name, "its contents are skipped: " + Causes.of(failure));
        }
        Collections.sort(children);
        return children;
    }

    private void skip(Name name, String cause) {
        context.problem(Problem.Kind.SKIPPED, name, "skipped: " + cause);
    }
}
