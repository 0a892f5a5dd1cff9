package org.hufar.format;

import java.io.IOException;
import java.io.OutputStream;

/** Where a segment goes. */
public interface SegmentOutput {
    /** Returns the stream that takes its bytes. */
    OutputStream stream();

    /** Hears that the segment records something new. Until then, an update leaves the archive alone. */
    default void open() throws IOException {}

    /** Puts what was written on the disk, so that nothing later can get there before it. */
    default void barrier() throws IOException {}
}
