package org.hufar.benchmarks.faults;

import java.util.List;
import java.util.Set;

/**
 * A damaged copy of an archive.
 *
 * @param kind what was done
 * @param description where it was done
 * @param bytes the copy
 * @param touched the records that were changed, lost or swapped
 * @param displaced the records between two swapped ones, which are intact but no longer where the index says
 */
@SuppressWarnings("ArrayRecordComponent") // Injuries are never compared, and copying the archive again would be waste.
record Injury(Kind kind, String description, byte[] bytes, Set<Extent> touched, List<Extent> displaced) {
    enum Kind {
        BIT_FLIP("bit flips"),
        ZEROED_SECTOR("zeroed sectors"),
        TRUNCATION("truncations"),
        SWAP("swapped records"),
        REPEAT("repeated records");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    boolean sparesAllData() {
        return touched.stream().noneMatch(Extent::isData);
    }
}
