/** Recognises zip, 7z and tar archives, and picks their sources and sinks from the packages below this one. */
@NullMarked
package org.hufar.interop;

import org.jspecify.annotations.NullMarked;
