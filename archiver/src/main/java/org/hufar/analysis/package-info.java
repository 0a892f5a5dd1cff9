/** The Huffman codes of some data, and the figures about them. Uses {@code huffman}, {@code adaptive} and {@code model}. */
@NullMarked
package org.hufar.analysis;

import org.jspecify.annotations.NullMarked;
