/** The disk: walking trees, writing them safely, comparing them, and atomic output. Uses {@code selection} and {@code sink}. */
@NullMarked
package org.hufar.fs;

import org.jspecify.annotations.NullMarked;
