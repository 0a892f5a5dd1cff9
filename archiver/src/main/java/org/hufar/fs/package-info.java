/** The disk: walking trees, writing them safely, comparing them, atomic output, and volumes. Uses {@code catalog}, {@code selection} and {@code sink}. */
@NullMarked
package org.hufar.fs;

import org.jspecify.annotations.NullMarked;
