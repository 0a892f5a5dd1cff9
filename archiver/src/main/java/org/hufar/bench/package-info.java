/**
 * The race of hufar against zip and others on a copy of the user's files. Start at {@link org.hufar.bench.Race}.
 * Uses {@code pipeline} and what lies below it.
 */
@NullMarked
package org.hufar.bench;

import org.jspecify.annotations.NullMarked;
