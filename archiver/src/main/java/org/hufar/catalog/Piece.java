package org.hufar.catalog;

import org.hufar.format.RecordHeader;

/**
 * Where a record of entries is.
 *
 * @param offset where it starts in the file
 * @param header its header
 * @param chain see {@link Catalog}
 */
public record Piece(long offset, RecordHeader header, int chain) {}
