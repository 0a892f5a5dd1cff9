/** The exported API. Start at {@link org.hufar.Hufar}; the values it takes and returns are in {@code model}. */
@NullMarked
package org.hufar;

import org.jspecify.annotations.NullMarked;
