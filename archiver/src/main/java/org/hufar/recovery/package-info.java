/**
 * A Reed-Solomon erasure code over interleaved cells, computed in one pass. It knows nothing of records. Uses
 * {@code bits}.
 */
@NullMarked
package org.hufar.recovery;

import org.jspecify.annotations.NullMarked;
