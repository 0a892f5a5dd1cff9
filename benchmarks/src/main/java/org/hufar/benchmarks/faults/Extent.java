package org.hufar.benchmarks.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;

/**
 * One record of an intact archive, or its file header.
 *
 * @param type see {@link RecordType}; {@link #FILE_HEADER} for the header
 * @param start its first byte in the archive
 * @param end the byte after its last
 * @param sequence a block's offset in the content, or the number of a piece's first entry
 * @param decodedLength the length of its payload once decoded
 */
record Extent(int type, int start, int end, long sequence, int decodedLength) {
    static final int FILE_HEADER = 0;

    /** Returns the extents that make up an archive, in order. */
    static List<Extent> of(byte[] archive) throws IOException {
        List<Extent> extents = new ArrayList<>(List.of(new Extent(FILE_HEADER, 0, FileHeader.SIZE, 0, 0)));
        for (int at = FileHeader.SIZE; at < archive.length; ) {
            RecordHeader header = RecordHeader.parse(archive, at);
            if (header == null) {
                throw new IOException("a fresh archive has no record at byte " + at);
            }
            extents.add(new Extent(
                    header.type(), at, at + header.recordLength(), header.sequence(), header.decodedLength()));
            at += header.recordLength();
        }
        return extents;
    }

    int length() {
        return end - start;
    }

    boolean isData() {
        return type == RecordType.DATA;
    }

    boolean isPartOfIndex() {
        return type == RecordType.INDEX || type == RecordType.BLOCKS || type == RecordType.FOOTER;
    }
}
