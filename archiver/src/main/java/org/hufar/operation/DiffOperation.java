package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.SortedTree;
import org.hufar.catalog.Tail;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.format.Heading;
import org.hufar.model.ArchiveException;
import org.hufar.model.Changes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.hufar.pipeline.ContentReader;
import org.hufar.sink.DigestSink;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Compares two snapshots by their indexes. Content is read only for files that agree in all but where it is stored. */
public final class DiffOperation {
    private final List<Name> added = new ArrayList<>();
    private final List<Name> removed = new ArrayList<>();
    private final List<Name> changed = new ArrayList<>();
    private final List<SortedTree.Node> olderInDoubt = new ArrayList<>();
    private final List<SortedTree.Node> newerInDoubt = new ArrayList<>();

    private DiffOperation() {}

    /** Compares the snapshot that an input names with the one of number {@code older} or, given null, the one before it. */
    public static Changes run(Input input, @Nullable Long older, OperationContext context) throws IOException {
        Workers.Lease lease = context.workers().lease();
        try (lease;
                OpenArchive archive = new OpenArchive(input, context)) {
            Changes changes;
            try {
                archive.requireHufar("diff");
                Index index = new Index(archive.seekable());
                Committed newer = index.commits().find(input.snapshot());
                Heading.Previous previous = newer.previous();
                if (older == null && previous == null) {
                    throw new RefusedException(archive.label() + ": there is no snapshot before " + newer.number()
                            + " to compare it with");
                }
                Tail tail = index.commits().tail();
                if (tail != null) {
                    tail.report(
                            archive.seekable(),
                            index.commits().last().number(),
                            null,
                            input.snapshot() == Snapshot.LAST,
                            context);
                }
                Committed base = older != null
                        ? index.commits().find(older)
                        : index.commits().at(requireNonNull(previous).link());
                changes = new DiffOperation().compare(index.catalog(base), index.catalog(newer), context);
            } catch (ArchiveException flaw) {
                throw archive.labelled(flaw);
            }
            Findings.requireNone(archive);
            return changes;
        }
    }

    private Changes compare(Catalog older, Catalog newer, OperationContext context) throws IOException {
        SortedTree.Cursor left = entries(older);
        SortedTree.Cursor right = entries(newer);
        SortedTree.Node was = left.next();
        SortedTree.Node is = right.next();
        while (was != null || is != null) {
            context.checkCancelled();
            int order = was == null ? 1 : is == null ? -1 : SortedTree.compare(was, is);
            if (order < 0) {
                removed.add(requireNonNull(was).name());
            } else if (order > 0) {
                added.add(requireNonNull(is).name());
            } else {
                compare(requireNonNull(was), requireNonNull(is));
            }
            was = order <= 0 ? left.next() : was;
            is = order >= 0 ? right.next() : is;
        }
        List<byte[]> before = digests(older, olderInDoubt, context);
        List<byte[]> after = digests(newer, newerInDoubt, context);
        for (int at = 0; at < before.size(); at++) {
            if (!Arrays.equals(before.get(at), after.get(at))) {
                changed.add(newerInDoubt.get(at).name());
            }
        }
        changed.sort(Comparator.comparing(Names::walkOrder, Arrays::compareUnsigned));
        return new Changes(added, removed, changed);
    }

    private static SortedTree.Cursor entries(Catalog catalog) throws IOException {
        return new SortedTree(catalog, entry -> {})
                .cursor(entry -> !entry.name().equals(Names.ROOT));
    }

    private void compare(SortedTree.Node was, SortedTree.Node is) {
        if (!essence(was).equals(essence(is))) {
            changed.add(is.name());
        } else if (!was.file().stored().extents().equals(is.file().stored().extents())) {
            olderInDoubt.add(was);
            newerInDoubt.add(is);
        }
    }

    /** Returns what counts of an entry. A directory's time changes with what is in it, and that is listed by itself. */
    private static Entry essence(SortedTree.Node node) {
        Entry entry = node.file().stored().entry().withName(node.name()).withLinked(false);
        return entry.type() == EntryType.DIRECTORY ? entry.withModified(Instant.EPOCH) : entry;
    }

    private static List<byte[]> digests(Catalog catalog, List<SortedTree.Node> files, OperationContext context)
            throws IOException {
        List<byte[]> digests = new ArrayList<>();
        Faults faults = new Faults();
        try (ContentReader reader =
                new ContentReader(catalog, new DigestSink((entry, digest) -> digests.add(digest)), faults, context)) {
            for (SortedTree.Node node : files) {
                reader.deliver(node.file().stored().entry(), node.file(), true);
            }
            reader.finish();
        }
        faults.requireNone();
        return digests;
    }
}
