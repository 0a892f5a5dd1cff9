package org.hufar.entry;

import java.io.Closeable;
import java.io.IOException;
import org.hufar.model.ArchiveException;

/** An archive, read once from its first entry to its last. */
public interface EntrySource extends Closeable {
    /**
     * Offers every entry to the sink, and ends each {@link Content} that the sink hands back. It goes on after damage
     * where it can, and tells the {@link OperationContext} of it. It does not finish or close the sink.
     *
     * @throws ArchiveException if nothing at all can be read
     */
    void transferTo(EntrySink sink) throws IOException;

    /** Returns whether it needs a password. Asked only of the formats that have no key of hufar's. */
    default boolean isEncrypted() throws IOException {
        return false;
    }

    /** Returns whether it may have hard links whose content it cannot go back for. */
    default boolean needsLinkCopies() {
        return true;
    }
}
