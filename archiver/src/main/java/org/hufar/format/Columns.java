package org.hufar.format;

import java.util.List;
import org.hufar.model.EntryType;

/** The layout of a piece of entries: like fields stand together, which is what makes them compress. */
public final class Columns {
    static final int FLAGS = 0;
    static final int SHARED = 1;
    static final int NAMES = 2;
    static final int SIZES = 3;
    static final int MODES = 4;
    static final int SECONDS = 5;
    static final int NANOSECONDS = 6;
    static final int OWNERS = 7;
    static final int TARGETS = 8;
    static final int FIELDS = 9;
    static final int COUNT = 10;

    /** The entry types, in the order of their numbers in the lowest two bits of the flags. */
    public static final List<EntryType> TYPES =
            List.of(EntryType.FILE, EntryType.DIRECTORY, EntryType.SYMLINK, EntryType.HARD_LINK);

    static final int TYPE_MASK = 3;
    static final int LINKED = 1 << 2;
    static final int SUSPECT = 1 << 3;
    static final int OPEN = 1 << 4;
    static final int OWNED = 1 << 5;
    static final int NEW_OWNER = 1 << 6;
    static final int HAS_FIELDS = 1 << 7;

    /** Ends an entry's optional fields. A reader may skip an unknown field only if its tag is odd. */
    static final int END_TAG = 0;

    static final int ATTRIBUTE_TAG = 1;
    static final int EXTENTS_TAG = 2;
    static final int REMOVED_TAG = 4;
    static final int WALK_RULES_TAG = 5;
    static final int STAMP_TAG = 7;

    private Columns() {}
}
