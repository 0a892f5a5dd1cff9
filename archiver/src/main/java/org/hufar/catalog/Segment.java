package org.hufar.catalog;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.hufar.format.Footer;
import org.jspecify.annotations.Nullable;

/**
 * Where the entries and blocks of one segment are, learnt from its index or from a scan.
 *
 * @param totals what its footer or commit says, or null if both are damaged
 * @param shared whether its entries may have extents
 * @param inlinePieces its entries as the body has them, if a scan found them
 * @param indexPieces its entries as the index has them
 * @param blocks by content offset: its own, and the earlier ones that none of its layers lists
 * @param anchors the chains of its first and last records, which are known to be of this archive
 */
public record Segment(
        @Nullable Footer totals,
        boolean shared,
        List<Piece> inlinePieces,
        List<Piece> indexPieces,
        NavigableMap<Long, Catalog.Placed> blocks,
        Set<Integer> anchors) {
    /** Stands for a segment of which nothing is left. */
    public static final Segment LOST =
            new Segment(null, true, List.of(), List.of(), Collections.emptyNavigableMap(), Set.of());
}
