/** A DEFLATE encoder (RFC 1951), for zip and gzip. Uses the window parser of {@code lz} and the codes of {@code huffman}. */
@NullMarked
package org.hufar.deflate;

import org.jspecify.annotations.NullMarked;
