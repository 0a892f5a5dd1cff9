package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;

/** Finds the entries that an archive's hard links stand for. */
public final class LinkTargets {
    /** What is wrong with a link that stands for nothing. */
    public static final String DANGLING = "a hard link's file is not in the archive";

    private LinkTargets() {}

    /** Returns, by each link's id, the latest earlier entry with the name of its target. */
    public static Map<Long, Catalog.Item> of(Catalog catalog) throws IOException {
        Set<Name> targets = new HashSet<>();
        EntryCursor cursor = catalog.entries(new Faults());
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            if (item.stored().entry().type() == EntryType.HARD_LINK) {
                targets.add(requireNonNull(item.stored().entry().linkTarget()));
            }
        }
        Map<Name, Catalog.Item> latest = new HashMap<>();
        Map<Long, Catalog.Item> resolved = new HashMap<>();
        cursor = catalog.entries(new Faults());
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            Entry entry = item.stored().entry();
            Catalog.Item real = entry.type() == EntryType.HARD_LINK ? latest.get(entry.linkTarget()) : item;
            if (real != null && entry.type() == EntryType.HARD_LINK) {
                resolved.put(item.id(), real);
            }
            if (real != null && targets.contains(entry.name())) {
                latest.put(entry.name(), real);
            }
        }
        return resolved;
    }
}
