/** The workers, and ways to wait for them. Uses nothing else in hufar but {@code model}. */
@NullMarked
package org.hufar.tasks;

import org.jspecify.annotations.NullMarked;
