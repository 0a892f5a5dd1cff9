/** Finds repeated content: cuts it into chunks, and remembers where each is stored. It uses {@code bits}. */
@NullMarked
package org.hufar.dedup;

import org.jspecify.annotations.NullMarked;
