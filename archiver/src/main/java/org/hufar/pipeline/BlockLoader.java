package org.hufar.pipeline;

import java.io.IOException;
import org.hufar.catalog.Fault;
import org.hufar.format.Block;
import org.hufar.format.RecordDecoder;
import org.hufar.model.ArchiveException;

/** A block that a worker can decode. */
interface BlockLoader {
    /** Returns where the block is. */
    Block block();

    /** Returns an array that starts with the block's bytes. */
    byte[] load(RecordDecoder decoder) throws IOException;

    /** Notes why {@link #load} failed. Called in order. */
    Fault fault(ArchiveException cause) throws ArchiveException;

    /** Called in order, once the block has served. */
    void release();
}
