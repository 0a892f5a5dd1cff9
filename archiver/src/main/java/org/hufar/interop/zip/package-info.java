/** Reads and writes zip. Uses {@code interop.member}. */
@NullMarked
package org.hufar.interop.zip;

import org.jspecify.annotations.NullMarked;
