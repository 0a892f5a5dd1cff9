/**
 * A slow, plain reader that follows the specification section by section. It holds a whole archive in memory, checks
 * every rule and stops at the first breach. It may use only the JDK, and shares no code with the archiver.
 */
@NullMarked
package org.hufar.reference;

import org.jspecify.annotations.NullMarked;
