/** Reads and writes tar, plain or compressed. Uses {@code interop.member}. */
@NullMarked
package org.hufar.interop.tar;

import org.jspecify.annotations.NullMarked;
