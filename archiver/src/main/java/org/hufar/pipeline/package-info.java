/** The engine: cutting entries into blocks and back, in parallel, in order and in bounded memory. Uses {@code damage}
 * and what lies below it, and knows nothing of the disk. */
@NullMarked
package org.hufar.pipeline;

import org.jspecify.annotations.NullMarked;
