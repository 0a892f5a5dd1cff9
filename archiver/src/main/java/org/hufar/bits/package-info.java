/** Words, varints and bounded cursors over byte arrays. Uses {@code model}. */
@NullMarked
package org.hufar.bits;

import org.jspecify.annotations.NullMarked;
