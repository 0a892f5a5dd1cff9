/** Measurements of whole processes through the launcher. May use {@code rig}, hufar's codec and its charts. */
@NullMarked
package org.hufar.benchmarks.process;

import org.jspecify.annotations.NullMarked;
