/** The container's bytes, a class for each section of the specification. Uses {@code codec} and {@code recovery}. */
@NullMarked
package org.hufar.format;

import org.jspecify.annotations.NullMarked;
