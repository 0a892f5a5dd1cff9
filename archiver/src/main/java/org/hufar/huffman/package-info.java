/** Static Huffman codes: their construction, their headers, and interleaved bit streams. Uses {@code bits}. */
@NullMarked
package org.hufar.huffman;

import org.jspecify.annotations.NullMarked;
