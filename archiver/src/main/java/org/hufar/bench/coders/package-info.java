/**
 * Textbook coders to race against. They never enter the archive format, and decode only what they have just encoded.
 * Uses {@code adaptive}.
 */
@NullMarked
package org.hufar.bench.coders;

import org.jspecify.annotations.NullMarked;
