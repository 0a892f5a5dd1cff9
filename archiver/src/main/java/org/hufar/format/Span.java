package org.hufar.format;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of an archive as a scan found it: an intact record, or whatever lies before the next intact header.
 *
 * @param offset where it starts
 * @param length its length
 * @param header the intact header that it starts with, if any
 * @param flaw what is wrong with it, or null if it is an intact record
 */
public record Span(
        long offset,
        long length,
        @Nullable RecordHeader header,
        @Nullable String flaw) {
    /** Returns the header if the whole record is intact, and otherwise null. */
    public @Nullable RecordHeader intact() {
        return flaw == null ? header : null;
    }

    /** Returns where it ends. */
    public long end() {
        return offset + length;
    }
}
