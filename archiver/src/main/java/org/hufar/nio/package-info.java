/** A hufar archive as a read-only {@link java.nio.file.FileSystem}. Uses {@code access} and what lies below it. */
@NullMarked
package org.hufar.nio;

import org.jspecify.annotations.NullMarked;
