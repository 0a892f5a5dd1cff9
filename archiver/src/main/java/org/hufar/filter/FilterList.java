package org.hufar.filter;

import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;

/** Writes and reads a block's filters, whose ranges follow each other. */
public final class FilterList {
    private static final int MOST = 1 << 16;

    private FilterList() {}

    /** Writes them. */
    public static void write(List<Filter> filters, ByteWriter out) {
        out.varint(filters.size());
        int end = 0;
        for (Filter filter : filters) {
            out.varint(filter.kind());
            out.varint(filter.start() - end);
            out.varint(filter.end() - filter.start());
            end = filter.end();
        }
    }

    /** Reads those of a block of this length. */
    public static List<Filter> read(ByteReader in, int length) throws ArchiveException {
        List<Filter> filters = new ArrayList<>();
        int end = 0;
        for (int left = in.count(MOST, "the number of filters"); left > 0; left--) {
            int kind = in.count(Filter.KINDS - 1, "a filter's kind");
            int start = end + in.count(length - end, "the gap before a filter");
            end = start + in.count(length - start, "a filter's length");
            filters.add(new Filter(kind, start, end));
        }
        return filters;
    }
}
