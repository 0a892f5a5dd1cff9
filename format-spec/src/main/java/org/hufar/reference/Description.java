package org.hufar.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * README.md section 5: all that a piece says about one entry. Names, targets and values are bytes, held in strings with
 * one character for each.
 *
 * @param flags the type and the flags linked, suspect and open
 * @param size {@link #UNKNOWN} for an open file that states none
 * @param target empty unless the entry is a link
 */
record Description(
        long number,
        long offset,
        int flags,
        String name,
        long size,
        long mode,
        long seconds,
        long nanoseconds,
        @Nullable Owner owner,
        String target,
        List<Attribute> attributes,
        List<Extent> extents,
        boolean removed) {
    static final int FILE = 0;
    static final int DIRECTORY = 1;
    static final int SYMBOLIC_LINK = 2;
    static final int HARD_LINK = 3;

    static final int TYPE = 0x03;
    static final int LINKED = 0x04;
    static final int SUSPECT = 0x08;
    static final int OPEN = 0x10;

    static final long UNKNOWN = -1;

    record Owner(long userId, long groupId, String user, String group) {}

    record Attribute(String name, String value) {}

    record Extent(long offset, long length) {
        long end() {
            return offset + length;
        }
    }

    int type() {
        return flags & TYPE;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Returns the content offset of the next entry. */
    long end() {
        return extents.isEmpty() ? offset : extents.get(extents.size() - 1).end();
    }
}
