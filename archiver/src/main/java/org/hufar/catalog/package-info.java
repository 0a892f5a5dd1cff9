/** Where an archive's entries and blocks are, and the faults met on the way. Uses {@code format}. */
@NullMarked
package org.hufar.catalog;

import org.jspecify.annotations.NullMarked;
