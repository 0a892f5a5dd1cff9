/** Walking an archive's records to check, salvage or rebuild it. Uses {@code catalog} and {@code format}. */
@NullMarked
package org.hufar.damage;

import org.jspecify.annotations.NullMarked;
