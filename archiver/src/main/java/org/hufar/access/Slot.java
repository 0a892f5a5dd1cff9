package org.hufar.access;

import org.hufar.catalog.Catalog;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/**
 * An entry, and where its content is.
 *
 * @param entry the entry; a hard link is suspect if its file is
 * @param item what it stands for: itself or, for a hard link, the earlier entry. Null if the archive lacks that one.
 */
public record Slot(Entry entry, Catalog.@Nullable Item item) {
    /** Returns the entry that this one stands for, which is a hard link only if that leads nowhere. */
    public Entry real() {
        return item == null ? entry : item.stored().entry();
    }
}
