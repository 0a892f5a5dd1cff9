package org.hufar.sink;

import java.util.function.Consumer;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** Hands each entry to a consumer, and wants no content. */
public final class ListingSink implements EntrySink {
    private final Consumer<Entry> consumer;

    /** Makes a sink for a consumer. */
    public ListingSink(Consumer<Entry> consumer) {
        this.consumer = consumer;
    }

    @Override
    public Demand demand() {
        return Demand.METADATA;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        if (!entry.name().equals(Names.ROOT)) {
            consumer.accept(entry);
        }
        return null;
    }
}
