/** Reads zip, 7z and tar as sources of entries, and writes zip and tar as sinks. Uses {@code transfer} and {@code model}. */
@NullMarked
package org.hufar.interop;

import org.jspecify.annotations.NullMarked;
