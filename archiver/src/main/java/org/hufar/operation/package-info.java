/** One class for each thing that can be done with a whole archive. Uses {@code pipeline}, {@code fs} and {@code interop}. */
@NullMarked
package org.hufar.operation;

import org.jspecify.annotations.NullMarked;
