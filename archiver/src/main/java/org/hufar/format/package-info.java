/**
 * The container: records, entry metadata, the index, and the scan that stands in for it. Uses {@code codec},
 * {@code recovery}, {@code transfer} and {@code bits}.
 */
@NullMarked
package org.hufar.format;

import org.jspecify.annotations.NullMarked;
