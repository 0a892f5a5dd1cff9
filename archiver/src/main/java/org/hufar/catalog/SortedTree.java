package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hufar.entry.Names;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot's entries in the order of a walk, each name once, with each hard link after its file. What {@code create} and
 * {@code update} wrote is in that order and is read as a stream; anything else is sorted in memory. Damage throws.
 */
public final class SortedTree {
    /**
     * One name.
     *
     * @param stored what the snapshot says of it, which may be that it was removed
     * @param layer which segment says so
     * @param file the item that has its content: itself or, for a hard link, its file
     */
    public record Node(StoredEntry stored, int layer, Catalog.Item file) {
        /** Returns its name. */
        public Name name() {
            return stored.entry().name();
        }
    }

    /** One pass. */
    public interface Cursor {
        /** Returns the next node, or null after the last. */
        @Nullable
        Node next() throws IOException;
    }

    private final Catalog catalog;
    private final Set<Name> linkTargets = new HashSet<>();
    private @Nullable List<Node> sorted;
    private @Nullable Name repeated;

    /** Goes through the entries once, and shows each to {@code survey}. */
    public SortedTree(Catalog catalog, Consumer<Entry> survey) throws IOException {
        this.catalog = catalog;
        Faults faults = new Faults();
        EntryCursor cursor = catalog.entries(faults);
        boolean inOrder = true;
        byte[] previous = null;
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            Entry entry = item.stored().entry();
            survey.accept(entry);
            if (entry.type() == EntryType.HARD_LINK) {
                linkTargets.add(requireNonNull(entry.linkTarget()));
            }
            byte[] order = Names.walkOrder(entry.name());
            inOrder &= previous == null || Arrays.compareUnsigned(previous, order) < 0;
            previous = order;
        }
        faults.requireNone();
        if (!inOrder) {
            sort();
        }
    }

    /** Of a repeated name the first stays, which is the one that extraction keeps. */
    private void sort() throws IOException {
        NavigableMap<byte[], Node> nodes = new TreeMap<>(Arrays::compareUnsigned);
        Cursor cursor = cursor();
        for (Node node = cursor.next(); node != null; node = cursor.next()) {
            if (!node.stored.removed() && nodes.putIfAbsent(Names.walkOrder(node.name()), node) != null) {
                repeated = node.name();
            }
        }
        sorted = new ArrayList<>();
        Set<Name> former = Set.copyOf(linkTargets);
        linkTargets.clear();
        Map<Long, Name> firstNames = new HashMap<>();
        for (Node node : nodes.values()) {
            Node linked = relinked(node, former, firstNames);
            sorted.add(linked);
            if (linked.stored.entry().type() == EntryType.HARD_LINK) {
                linkTargets.add(requireNonNull(linked.stored.entry().linkTarget()));
            }
        }
    }

    /** Makes the first name of each file the file, and the others links to it. */
    private static Node relinked(Node node, Set<Name> targets, Map<Long, Name> firstNames) {
        StoredEntry file = node.file.stored();
        if (node.stored.removed() || !targets.contains(file.entry().name())) {
            return node;
        }
        Name first = firstNames.putIfAbsent(node.file.id(), node.name());
        StoredEntry stored = first == null ? file.renamed(node.name()) : node.stored.linkTo(first);
        return new Node(stored, node.layer, node.file);
    }

    /** Compares two nodes by where a walk meets them. */
    public static int compare(Node left, Node right) {
        return Arrays.compareUnsigned(Names.walkOrder(left.name()), Names.walkOrder(right.name()));
    }

    /** Returns whether the snapshot is stored in this order, so that another can be laid over it. */
    public boolean isStoredInOrder() {
        return sorted == null;
    }

    /** Returns a name that the snapshot has more than once, or null. */
    public @Nullable Name repeated() {
        return repeated;
    }

    /** Returns the names that hard links refer to. */
    public Set<Name> linkTargets() {
        return linkTargets;
    }

    /** Starts a pass that includes the marks of removed names. */
    public Cursor cursor() {
        if (sorted != null) {
            Iterator<Node> nodes = sorted.iterator();
            return () -> nodes.hasNext() ? nodes.next() : null;
        }
        Faults faults = new Faults();
        EntryCursor cursor = catalog.entries(faults);
        Map<Name, Catalog.Item> files = new HashMap<>();
        return () -> {
            Catalog.Item item = cursor.nextOrRemoval();
            faults.requireNone();
            if (item == null) {
                return null;
            }
            Entry entry = item.stored().entry();
            Catalog.Item file = entry.type() == EntryType.HARD_LINK ? files.get(entry.linkTarget()) : item;
            if (file == null
                    || (entry.type() == EntryType.HARD_LINK && file.stored().removed())) {
                throw new ArchiveException(entry.name() + ": " + LinkTargets.DANGLING);
            }
            if (!linkTargets.isEmpty() && linkTargets.contains(entry.name())) {
                files.put(entry.name(), file);
            }
            return new Node(item.stored(), item.layer(), file);
        };
    }

    /** Starts a pass over the entries that are wanted. Where a file is not, its first hard link takes its place. */
    public Cursor cursor(Predicate<Entry> wanted) {
        Cursor all = cursor();
        Set<Name> targets = new HashSet<>(linkTargets);
        Map<Long, Name> firstNames = new HashMap<>();
        return () -> {
            for (Node node = all.next(); node != null; node = all.next()) {
                if (targets.contains(node.name())) {
                    targets.add(node.file.stored().entry().name());
                }
                if (!node.stored.removed() && wanted.test(node.stored.entry())) {
                    return relinked(node, targets, firstNames);
                }
            }
            return null;
        };
    }
}
