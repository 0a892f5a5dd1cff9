/** Microbenchmarks of the codec beside its peers. May use {@code rig}, the block coders and {@code CodeLengths}. */
@NullMarked
package org.hufar.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
