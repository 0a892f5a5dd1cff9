package org.hufar.model;

import java.util.List;

/**
 * How two snapshots differ.
 *
 * @param added the names that only the newer one has
 * @param removed the names that only the older one has
 * @param changed the names whose content, type or metadata differ. A directory's time alone does not count
 */
public record Changes(List<Name> added, List<Name> removed, List<Name> changed) {
    /** Copies the lists. */
    public Changes {
        added = List.copyOf(added);
        removed = List.copyOf(removed);
        changed = List.copyOf(changed);
    }
}
