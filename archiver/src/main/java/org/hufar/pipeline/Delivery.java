package org.hufar.pipeline;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.hufar.catalog.Fault;
import org.hufar.entry.Content;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** One entry on its way to a sink. Its content comes in slices, and whoever writes the last one completes it. */
final class Delivery {
    final Entry entry;

    /** Null if no content is wanted, or while an ordered sink has not been asked. */
    @Nullable
    Content content;

    /** The entry as it turned out. Set before the last slice can be written. */
    Entry settled;

    /** What keeps it from being whole. Known to the ordering thread alone. */
    @Nullable
    Fault fault;

    /** The batch that has its latest slice. */
    @Nullable
    ReadBatch batch;

    /** The slices not yet written, and one more until the source has named them all. */
    private final AtomicInteger unwritten = new AtomicInteger(1);

    Delivery(Entry entry) {
        this.entry = entry;
        this.settled = entry;
    }

    boolean wantsParts() {
        return content != null && content.wantsParts();
    }

    void expectSlice() {
        unwritten.incrementAndGet();
    }

    /** Counts one slice, or the end of the list of them, and completes the content if nothing else is due. */
    void countDown() throws IOException {
        if (unwritten.decrementAndGet() == 0) {
            complete();
        }
    }

    void complete() throws IOException {
        if (content != null) {
            content.complete(settled.size(), settled.suspect());
        }
    }
}
