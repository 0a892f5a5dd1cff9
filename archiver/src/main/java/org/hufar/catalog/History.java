package org.hufar.catalog;

import java.io.IOException;
import java.util.List;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;

/** The snapshots of an archive. */
public interface History {
    /** Returns the numbers of the snapshots, in order. */
    List<Long> numbers() throws IOException;

    /**
     * Returns the catalog of the snapshot with this number, or of {@link Snapshot#LAST}.
     *
     * @throws RefusedException if there is none
     */
    Catalog catalog(long number) throws IOException;

    /** Returns the refusal of a number that is not among the archive's. */
    static RefusedException noSuchSnapshot(long number, long last) {
        return new RefusedException("the archive has no snapshot " + number + " (its last is " + last
                + "); \"hufar snapshots\" lists them");
    }
}
