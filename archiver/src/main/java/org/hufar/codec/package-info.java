/** One block to bytes and back. Uses {@code lz}, {@code context}, {@code filter}, {@code huffman}, {@code adaptive} and {@code bits}. */
@NullMarked
package org.hufar.codec;

import org.jspecify.annotations.NullMarked;
