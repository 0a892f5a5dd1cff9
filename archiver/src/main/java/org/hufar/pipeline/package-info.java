/**
 * Cutting trees into blocks and back, on a work-stealing pool, in order and in bounded memory. Uses {@code fs},
 * {@code interop}, {@code format} and what lies below them.
 */
@NullMarked
package org.hufar.pipeline;

import org.jspecify.annotations.NullMarked;
