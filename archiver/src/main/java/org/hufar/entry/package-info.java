/** The contracts between a source of entries and a sink, names, and an operation's tally. Uses {@code tasks} and {@code model}. */
@NullMarked
package org.hufar.entry;

import org.jspecify.annotations.NullMarked;
