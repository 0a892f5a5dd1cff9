package org.hufar.codec;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.context.ContextMap;
import org.hufar.context.SortedSymbols;
import org.hufar.lz.ContextExpander;
import org.hufar.model.ArchiveException;

/** Reads what a {@link ContextEncoder} wrote. */
final class ContextDecoder {
    /** The most symbols of one kind in a chunk. */
    private static final int MOST_SYMBOLS = 1 << 22;

    private final ContextExpander expander = new ContextExpander();
    private final StreamDecoder stream = new StreamDecoder();
    private final ByteWriter runValues = new ByteWriter();
    private final ByteWriter runLengths = new ByteWriter();

    void decode(ByteReader in, byte[] block, int length) throws ArchiveException {
        expander.startBlock();
        stream.reset();
        for (int at = 0; at < length; ) {
            int size = in.count(length - at, "a chunk's length");
            if (size == 0) {
                throw new ArchiveException("a chunk is empty");
            }
            for (SortedSymbols symbols : expander.symbols) {
                read(in, readMap(in, ContextMap.cells(size)), Math.min(size, MOST_SYMBOLS), symbols);
            }
            expander.expand(in.section("the size of a chunk's raw bits"), block, at, at + size);
            at += size;
        }
    }

    private ContextMap readMap(ByteReader in, int cells) throws ArchiveException {
        int codes = in.u8() + 1;
        if (codes == 1) {
            return ContextMap.single(cells);
        }
        byte[] features = in.bytes(ContextMap.MOST_TYPES, "the number of types");
        boolean valid = features.length > 0;
        for (byte feature : features) {
            valid &= feature >= 0 && feature < ContextMap.FEATURES;
        }
        if (!valid) {
            throw invalidMap();
        }
        byte[] cellTypes = features.length == 1 ? new byte[cells] : readRuns(in, cells, features.length);
        return new ContextMap(cellTypes, features, readRuns(in, features.length * ContextMap.VALUES, codes), codes);
    }

    private byte[] readRuns(ByteReader in, int length, int limit) throws ArchiveException {
        int runs = in.count(length, "the number of runs");
        stream.decode(in, runs, runValues);
        stream.decode(in, runs, runLengths);
        byte[] values = new byte[length];
        int at = 0;
        for (int run = 0; run < runs; run++) {
            int end = at + (runLengths.array()[run] & 0xFF) + 1;
            if (end > length || (runValues.array()[run] & 0xFF) >= limit) {
                throw invalidMap();
            }
            Arrays.fill(values, at, end, runValues.array()[run]);
            at = end;
        }
        if (at < length) {
            throw invalidMap();
        }
        return values;
    }

    private static ArchiveException invalidMap() {
        return new ArchiveException("a context map is invalid");
    }

    private void read(ByteReader in, ContextMap map, int most, SortedSymbols symbols) throws ArchiveException {
        int[] ends = new int[map.codeCount()];
        for (int code = 0, total = 0; code < ends.length; code++) {
            total += in.count(most - total, "a stream's length");
            ends[code] = total;
        }
        byte[] target = symbols.start(map, ends);
        int start = 0;
        for (int end : ends) {
            stream.decode(in, target, start, end - start);
            start = end;
        }
    }
}
