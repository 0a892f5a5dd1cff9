package org.hufar.format;

/**
 * A range of the content stream. A file's content is a list of these.
 *
 * @param offset where it starts
 * @param length how many bytes it has
 */
public record Extent(long offset, long length) {
    /** Returns where it ends. */
    public long end() {
        return offset + length;
    }
}
