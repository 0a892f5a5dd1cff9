/** Sinks that need no disk and no format, and those that wrap another. Uses {@code entry} and {@code io}. */
@NullMarked
package org.hufar.sink;

import org.jspecify.annotations.NullMarked;
