/** Chooses one of many Huffman codes for each symbol, by where it stands and what came before it. Uses {@code huffman}. */
@NullMarked
package org.hufar.context;

import org.jspecify.annotations.NullMarked;
