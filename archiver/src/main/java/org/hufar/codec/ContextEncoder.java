package org.hufar.codec;

import org.hufar.bits.ByteWriter;
import org.hufar.context.ContextMap;
import org.hufar.context.ContextModeller;
import org.hufar.context.Samples;
import org.hufar.lz.ContextSpeller;
import org.hufar.lz.Parser;
import org.hufar.lz.Sequences;

/** Writes the chunks of {@link WireMethod#CONTEXT}. For one thread at a time. */
final class ContextEncoder {
    /** A chunk ends after the step that gives it this many literals and tokens. */
    private static final int CHUNK_SYMBOLS = 1 << 20;

    /** More than a chunk's samples and their model take. */
    static final long MEMORY = 48L * CHUNK_SYMBOLS;

    private final ContextModeller.Effort effort;
    private final Sequences sequences = new Sequences();
    private final ContextSpeller speller = new ContextSpeller();
    private final StreamEncoder stream = new StreamEncoder();
    private final ByteWriter sorted = new ByteWriter();
    private final ByteWriter runValues = new ByteWriter();
    private final ByteWriter runLengths = new ByteWriter();

    ContextEncoder(ContextModeller.Effort effort) {
        this.effort = effort;
    }

    /** Appends the chunks of a block that the parser has taken up. */
    void encode(Parser parser, byte[] block, int length, ByteWriter out) {
        speller.startBlock(block);
        stream.reset();
        for (int from = 0, end = 0; from < length; from = end) {
            speller.startChunk();
            while (end < length && speller.weight(end) < CHUNK_SYMBOLS) {
                int to = Math.min(length, end + BlockEncoder.CHUNK);
                sequences.reset(to - end);
                end = parser.parse(end, to, sequences);
                speller.add(sequences);
            }
            speller.finishChunk(end);
            out.varint(end - from);
            for (Samples samples : speller.samples) {
                write(samples, ContextModeller.model(samples, ContextMap.cells(end - from), effort), out);
            }
            out.section(speller.rawBits);
        }
    }

    private void write(Samples samples, ContextMap map, ByteWriter out) {
        out.u8(map.codeCount() - 1);
        if (map.codeCount() > 1) {
            out.bytes(map.features());
            if (map.features().length > 1) {
                writeRuns(map.cellTypes(), out);
            }
            writeRuns(map.codes(), out);
        }
        byte[] symbols = sorted.reserve(samples.count());
        int[] ends = samples.sort(map, symbols);
        for (int code = 0; code < ends.length; code++) {
            out.varint(ends[code] - (code == 0 ? 0 : ends[code - 1]));
        }
        int start = 0;
        for (int end : ends) {
            stream.encode(symbols, start, end - start, out);
            start = end;
        }
    }

    private void writeRuns(byte[] values, ByteWriter out) {
        runValues.setSize(0);
        runLengths.setSize(0);
        for (int start = 0, end = 0; start < values.length; start = end) {
            while (end < values.length && end - start < ContextMap.VALUES && values[end] == values[start]) {
                end++;
            }
            runValues.u8(values[start]);
            runLengths.u8(end - start - 1);
        }
        out.varint(runValues.size());
        stream.encode(runValues, out);
        stream.encode(runLengths, out);
    }
}
