package org.hufar.pipeline;

import org.hufar.entry.Stamp;
import org.hufar.format.StoredEntry;
import org.jspecify.annotations.Nullable;

/**
 * How a name stands to the snapshot before.
 *
 * @param kind what is known before anything is read
 * @param former what that snapshot says of the name, if anything
 * @param inherited whether the layers beneath the new segment say so too
 * @param stamp the file's stamp, if it does not come with the content
 */
record Revision(
        Kind kind,
        @Nullable StoredEntry former,
        boolean inherited,
        @Nullable Stamp stamp) {
    static final Revision NEW = new Revision(Kind.READ, null, false, null);

    enum Kind {
        /** It was found, and its content must be read. */
        READ,
        /** It was found, and has its former content. */
        SAME_CONTENT,
        /** It was not looked for, or could not be. */
        KEPT,
        /** It was looked for, and is not there. */
        GONE
    }
}
