/** Temporary storage, whole reads and writes, and the words for their failures. Uses {@code entry}. */
@NullMarked
package org.hufar.io;

import org.jspecify.annotations.NullMarked;
