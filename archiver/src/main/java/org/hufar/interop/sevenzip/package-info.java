/** Reads 7z. Uses {@code interop.member}. */
@NullMarked
package org.hufar.interop.sevenzip;

import org.jspecify.annotations.NullMarked;
