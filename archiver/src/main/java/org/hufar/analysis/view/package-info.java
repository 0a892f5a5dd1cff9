/** An analysis as text, DOT, SVG and HTML. Uses {@code analysis} and {@code report}. */
@NullMarked
package org.hufar.analysis.view;

import org.jspecify.annotations.NullMarked;
