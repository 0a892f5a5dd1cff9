package org.hufar.sink;

import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/** Asks for every file's content and keeps none, which makes a source check all of it. */
public final class DiscardingSink implements EntrySink {
    @Override
    public boolean discards() {
        return true;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }

    @Override
    public @Nullable Content begin(Entry entry) {
        return entry.type() == EntryType.FILE ? Content.DISCARD : null;
    }
}
