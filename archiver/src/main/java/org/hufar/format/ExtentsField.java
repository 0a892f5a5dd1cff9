package org.hufar.format;

import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;

/** The entry field that lists a file's extents. Each is placed from the end of the one before, and the last has the rest of the size. */
final class ExtentsField {
    private ExtentsField() {}

    static ByteWriter encode(List<Extent> extents, long contentOffset) {
        ByteWriter out = new ByteWriter();
        long end = contentOffset;
        for (int index = 0; index < extents.size(); index++) {
            Extent extent = extents.get(index);
            out.signedVarint(extent.offset() - end);
            if (index + 1 < extents.size()) {
                out.varint(extent.length());
            }
            end = extent.end();
        }
        return out;
    }

    static List<Extent> decode(ByteReader in, long contentOffset, long size) throws ArchiveException {
        List<Extent> extents = new ArrayList<>();
        long end = contentOffset;
        long rest = size;
        do {
            long offset = end + in.signedVarint();
            long length = in.remaining() == 0 ? rest : in.varint(Math.max(0, rest - 1), "an extent's length");
            if (length <= 0 || offset < 0 || offset > Limits.NUMBER - length) {
                throw new ArchiveException("a file has an impossible extent");
            }
            if (extents.size() == Limits.EXTENTS) {
                throw new ArchiveException("a file's extents are above the limit of " + Limits.EXTENTS);
            }
            extents.add(new Extent(offset, length));
            end = offset + length;
            rest -= length;
        } while (rest > 0);
        return extents;
    }
}
