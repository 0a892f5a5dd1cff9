/** What all measurements share: corpora, scratch space, processes, timing, tree comparison and tables. Uses no hufar code. */
@NullMarked
package org.hufar.benchmarks.rig;

import org.jspecify.annotations.NullMarked;
