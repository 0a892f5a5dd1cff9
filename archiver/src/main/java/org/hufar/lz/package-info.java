/** LZ77: parsers that find matches, the byte streams that carry them, and the copy pass. Uses {@code context} and {@code bits}. */
@NullMarked
package org.hufar.lz;

import org.jspecify.annotations.NullMarked;
