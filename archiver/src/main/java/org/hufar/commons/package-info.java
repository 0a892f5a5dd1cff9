/** Lets Commons Compress read and write hufar archives. Uses the exported classes and {@code access}. */
@NullMarked
package org.hufar.commons;

import org.jspecify.annotations.NullMarked;
