/** Reversible changes to ranges of a block that make machine code and samples compress better. Uses {@code bits}. */
@NullMarked
package org.hufar.filter;

import org.jspecify.annotations.NullMarked;
