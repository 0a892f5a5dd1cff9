/**
 * What passes entries from a source to a sink, whatever the two are: the contracts, selection, progress and
 * cancellation. Uses {@code model}.
 */
@NullMarked
package org.hufar.transfer;

import org.jspecify.annotations.NullMarked;
