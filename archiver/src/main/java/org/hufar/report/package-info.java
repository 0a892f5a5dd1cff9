/** Self-contained HTML pages and SVG pictures, in which any given string stays text. Uses only the JDK. */
@NullMarked
package org.hufar.report;

import org.jspecify.annotations.NullMarked;
