/** A file system that takes its time, as one across a network does. */
@NullMarked
package org.hufar.benchmarks.storage;

import org.jspecify.annotations.NullMarked;
