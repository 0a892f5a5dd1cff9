/**
 * Random access to an archive's entries, from any number of threads. Uses {@code pipeline}, {@code format} and what lies
 * below them.
 */
@NullMarked
package org.hufar.access;

import org.jspecify.annotations.NullMarked;
