/** The fault campaign: damages archives and checks what hufar makes of them. May use {@code rig}, the API and the record header. */
@NullMarked
package org.hufar.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
