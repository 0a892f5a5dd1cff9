package org.hufar.codec;

import java.util.Arrays;
import org.hufar.bits.ByteWriter;
import org.hufar.huffman.CodeLengths;
import org.hufar.huffman.EncodeTable;
import org.hufar.huffman.Histogram;
import org.hufar.huffman.LengthHeader;

/** Writes one kind of stream, chunk after chunk, each time in its cheapest form. */
final class StreamEncoder {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_LENGTH = 256;

    private final Histogram histogram = new Histogram();
    private final CodeLengths builder = new CodeLengths();
    private final EncodeTable table = new EncodeTable();
    private final ByteWriter header = new ByteWriter();
    private final byte[] sample = new byte[SAMPLES * SAMPLE_LENGTH];
    private final byte[] current = new byte[CodeLengths.SYMBOLS];
    private final byte[] candidate = new byte[CodeLengths.SYMBOLS];

    /** Forgets the last code, as a decoder does at the start of a block. */
    void reset() {
        Arrays.fill(current, (byte) 0);
    }

    void encode(ByteWriter stream, ByteWriter out) {
        encode(stream.array(), 0, stream.size(), out);
    }

    /** Writes the symbols, but not their number. No symbols take no bytes. */
    void encode(byte[] source, int offset, int length, ByteWriter out) {
        if (length == 0) {
            return;
        }
        if (looksRandom(source, offset, length)) {
            writeRaw(source, offset, length, out);
            return;
        }
        long[] counts = histogram.count(source, offset, length);
        if (counts[source[offset] & 0xFF] == length) {
            out.u8(StreamForm.RUN);
            out.u8(source[offset]);
            return;
        }
        builder.build(counts, CodeLengths.LIMIT, candidate);
        header.setSize(0);
        LengthHeader.write(candidate, current, header);
        long withNewCode = header.size() + cost(counts, candidate);
        long withSameCode = cost(counts, current);
        if (Math.min(withNewCode, withSameCode) >= length) {
            writeRaw(source, offset, length, out);
            return;
        }
        if (withNewCode < withSameCode) {
            out.u8(StreamForm.NEW_CODE);
            out.write(header.array(), 0, header.size());
            System.arraycopy(candidate, 0, current, 0, current.length);
            table.build(current);
        } else {
            out.u8(StreamForm.SAME_CODE);
        }
        table.encode(source, offset, length, out);
    }

    private static void writeRaw(byte[] source, int offset, int length, ByteWriter out) {
        out.u8(StreamForm.RAW);
        out.write(source, offset, length);
    }

    /** Returns the bytes that a code needs for these counts, or more than any stream has if it lacks a symbol. */
    private static long cost(long[] counts, byte[] lengths) {
        long bits = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            bits += counts[symbol] * (lengths[symbol] == 0 ? 1L << 32 : lengths[symbol]);
        }
        return bits / 8 + EncodeTable.OVERHEAD;
    }

    /**
     * Spots compressed data from a sample. Two random bytes are equal once in 256 tries; while that stays within 6%,
     * the entropy is above 7.9 bits and a code could save about 1% at most.
     */
    private boolean looksRandom(byte[] source, int offset, int length) {
        if (length < 16 * sample.length) {
            return false;
        }
        for (int part = 0; part < SAMPLES; part++) {
            System.arraycopy(source, offset + part * (length / SAMPLES), sample, part * SAMPLE_LENGTH, SAMPLE_LENGTH);
        }
        long equalPairs = 0;
        for (long count : histogram.count(sample, 0, sample.length)) {
            equalPairs += count * (count - 1);
        }
        return equalPairs * CodeLengths.SYMBOLS < 1.03 * sample.length * (sample.length - 1);
    }
}
