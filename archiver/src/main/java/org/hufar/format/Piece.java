package org.hufar.format;

/**
 * Where a record of entries is.
 *
 * @param offset where it starts in the file
 * @param header its header
 * @param chain see {@link Catalog}
 */
record Piece(long offset, RecordHeader header, int chain) {}
