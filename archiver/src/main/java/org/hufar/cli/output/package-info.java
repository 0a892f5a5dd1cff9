/** The standard streams, and results as text, JSON and pages. Uses {@code cli.syntax}. */
@NullMarked
package org.hufar.cli.output;

import org.jspecify.annotations.NullMarked;
