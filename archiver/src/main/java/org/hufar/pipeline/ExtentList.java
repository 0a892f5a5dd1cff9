package org.hufar.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.hufar.format.Extent;
import org.hufar.format.Limits;

/** Collects one file's extents, and merges those that touch. */
final class ExtentList {
    private final List<Extent> extents = new ArrayList<>();

    /** Returns whether the rest of the file must be one run, since the format allows no more extents. */
    boolean isFull() {
        return extents.size() >= Limits.EXTENTS - 1;
    }

    void add(long offset, long length) {
        int last = extents.size() - 1;
        if (last >= 0 && extents.get(last).end() == offset) {
            extents.set(
                    last,
                    new Extent(extents.get(last).offset(), extents.get(last).length() + length));
        } else {
            extents.add(new Extent(offset, length));
        }
    }

    /** Returns the extents, and starts on the next file. */
    List<Extent> take() {
        List<Extent> taken = List.copyOf(extents);
        extents.clear();
        return taken;
    }
}
