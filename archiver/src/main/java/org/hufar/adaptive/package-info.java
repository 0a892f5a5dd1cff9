/** One-pass Huffman coding, whose tree follows the counts of the symbols seen so far. Uses {@code model}. */
@NullMarked
package org.hufar.adaptive;

import org.jspecify.annotations.NullMarked;
