/**
 * Random access to an archive's entries, from any number of threads, and a stream's entries one at a time. Uses {@code operation} and what lies below it.
 */
@NullMarked
package org.hufar.access;

import org.jspecify.annotations.NullMarked;
