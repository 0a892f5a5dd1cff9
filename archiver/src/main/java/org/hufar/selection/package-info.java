/** Which entries an operation takes: globs, excludes, and the sink that applies them. Uses {@code entry}. */
@NullMarked
package org.hufar.selection;

import org.jspecify.annotations.NullMarked;
