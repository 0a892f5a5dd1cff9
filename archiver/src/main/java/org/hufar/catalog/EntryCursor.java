package org.hufar.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.Executor;
import org.hufar.entry.Names;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Yields a snapshot's entries in order. Where it has layers, the highest that has a name decides about it. */
public final class EntryCursor {
    private final Faults faults;
    private final List<SegmentCursor> layers = new ArrayList<>();
    private final PriorityQueue<Head> heads = new PriorityQueue<>();
    private boolean started;

    /** The next entry of a layer. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Head(byte[] order, Catalog.Item item) implements Comparable<Head> {
        @Override
        public int compareTo(Head other) {
            int byName = Arrays.compareUnsigned(order, other.order);
            return byName != 0 ? byName : other.item.layer() - item.layer();
        }
    }

    EntryCursor(Catalog catalog, Faults faults) {
        this.faults = faults;
        for (int layer = 0; layer < catalog.segments.size(); layer++) {
            layers.add(new SegmentCursor(catalog, layer, faults));
        }
    }

    /** Lets the cursor leave out, or give outdated, entries whose names start with none of a few prefixes. */
    public EntryCursor skippingAllBut(List<Name> prefixes) {
        for (SegmentCursor layer : layers) {
            layer.skipAllBut(prefixes);
        }
        return this;
    }

    /** Lets workers decode the next pieces ahead of their use. The caller holds a lease on them. */
    public EntryCursor decodingOn(Executor workers) {
        for (SegmentCursor layer : layers) {
            layer.decodeOn(workers);
        }
        return this;
    }

    /** Returns the next entry, or null after the last. An open one is a file whose end was lost. */
    public Catalog.@Nullable Item next() throws IOException {
        Catalog.Item item = nextOrRemoval();
        while (item != null && item.stored().removed()) {
            item = nextOrRemoval();
        }
        return item;
    }

    /** Returns the next entry or mark of a removed one, or null after the last. */
    Catalog.@Nullable Item nextOrRemoval() throws IOException {
        if (layers.size() == 1) {
            return layers.get(0).next();
        }
        for (int layer = 0; !started && layer < layers.size(); layer++) {
            advance(layer, null);
        }
        started = true;
        Head first = heads.peek();
        while (first != null && !heads.isEmpty() && Arrays.equals(heads.element().order, first.order)) {
            advance(heads.remove().item.layer(), first.order);
        }
        return first == null ? null : first.item;
    }

    private void advance(int layer, byte @Nullable [] previous) throws IOException {
        Catalog.Item item = layers.get(layer).next();
        if (item != null) {
            byte[] order = Names.walkOrder(item.stored().entry().name());
            if (previous != null && Arrays.compareUnsigned(previous, order) >= 0) {
                faults.unplaced("a snapshot's entries are not in a valid order");
            }
            heads.add(new Head(order, item));
        }
    }
}
