package org.hufar.damage;

import org.hufar.crypto.RunId;
import org.hufar.format.RecordHeader;

/** What tells a record from all others: its header's checksum and, since a checksum can be forged, the run that sealed it. */
record RecordId(int checksum, RunId run) {
    static RecordId of(RecordHeader header) {
        return new RecordId(header.checksum(), header.run());
    }

    /** Returns the record that one links to. */
    static RecordId before(RecordHeader header) {
        return new RecordId(header.link(), header.run());
    }
}
