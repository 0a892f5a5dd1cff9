/** The entry point of {@code benchmarks/run}. It may use every package below it. */
@NullMarked
package org.hufar.benchmarks;

import org.jspecify.annotations.NullMarked;
