/** The disk: walking trees, writing them safely, comparing them, and atomic output. Uses {@code transfer}. */
@NullMarked
package org.hufar.fs;

import org.jspecify.annotations.NullMarked;
