package org.hufar.deflate;

import java.util.Arrays;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;
import org.hufar.lz.Sequences;
import org.hufar.lz.WindowParser;

/** Compresses ranges as DEFLATE, each independently of the others. For one thread at a time. */
public final class DeflateEncoder {
    /** An input array must have this many bytes to spare after the range. */
    public static final int SLACK = WindowParser.SLACK;

    /** More than an encoder keeps. */
    public static final int MEMORY = 2 << 20;

    /** For each level, how far a chain is followed, and the length of a match that is taken at once. */
    private static final int[] DEPTHS = {1, 3, 10, 16, 24, 40, 64, 128, 512};

    private static final int[] GOOD_LENGTHS = {3, 16, 64, 128, 258, 258, 258, 258, 258};

    /** A block ends after the step that gives it this many symbols. */
    private static final int BLOCK_SYMBOLS = 8000;

    private static final int STORED = 0;
    private static final int FIXED = 1;
    private static final int DYNAMIC = 2;
    private static final int LONGEST_STORED = 0xFFFF;
    private static final int STORED_HEADER = 5;

    private final WindowParser parser;
    private final Sequences sequences = new Sequences();
    private final BlockCodes fixed = BlockCodes.fixed();
    private final BlockCodes dynamic = new BlockCodes();
    private final BitWriter bits = new BitWriter();
    private final long[] mainCounts = new long[Symbols.MAIN];
    private final long[] distanceCounts = new long[Symbols.DISTANCES];
    private final int[] mainEntries = new int[Symbols.MAIN + 2];
    private final int[] distanceEntries = new int[Symbols.DISTANCES];

    /** For each length, its symbol's code and its extra bits, above their number. */
    private final int[] lengthEntries = new int[WindowParser.LONGEST + 1];

    /** Makes an encoder for a level from 1 to 9. Level 3 compresses as well as zlib's 6. */
    public DeflateEncoder(int level) {
        parser = new WindowParser(DEPTHS[level - 1], GOOD_LENGTHS[level - 1]);
    }

    /**
     * Appends the blocks of a range. They end on a byte, so those of the next range can simply follow.
     *
     * @param known where the bytes before {@code from} start that the decoder will have, and matches may reach
     * @param last whether the stream ends here
     */
    public void encode(byte[] source, int known, int from, int to, boolean last, ByteWriter out) {
        parser.start(source, known, to);
        bits.bytes = out.reserve(to - from + (to - from) / 512 + 64);
        bits.position = out.size();
        int start = from;
        do {
            int end = parseBlock(source, start, to);
            writeBlock(source, start, end, last && end == to);
            start = end;
        } while (start < to);
        if (!last) {
            writeStored(source, to, to, false);
        }
        bits.alignToByte();
        out.setSize(bits.position);
    }

    /** Finds a block's matches, counts its symbols, and returns where it ends. */
    private int parseBlock(byte[] source, int from, int to) {
        Arrays.fill(mainCounts, 0);
        Arrays.fill(distanceCounts, 0);
        mainCounts[Symbols.END_OF_BLOCK] = 1;
        sequences.reset(2 * BLOCK_SYMBOLS + WindowParser.STEP);
        int end = from;
        for (int symbols = 0; end < to && symbols < BLOCK_SYMBOLS; ) {
            int first = sequences.count();
            int start = end;
            end = parser.parse(start, sequences);
            symbols += count(source, start, end, first);
        }
        return end;
    }

    /** Counts the symbols of a step, whose matches start with number {@code first}, and returns how many they are. */
    private int count(byte[] source, int from, int to, int first) {
        long[] main = mainCounts;
        int[] fields = sequences.fields();
        int last = sequences.count();
        int symbols = to - from;
        int at = from;
        for (int match = first; match <= last; match++) {
            int start = match < last ? fields[Sequences.FIELDS * match] : to;
            for (; at < start; at++) {
                main[source[at] & 0xFF]++;
            }
            if (match < last) {
                int length = fields[Sequences.FIELDS * match + 1];
                main[Symbols.OF_LENGTH[length]]++;
                distanceCounts[Symbols.ofDistance(fields[Sequences.FIELDS * match + 2])]++;
                at += length;
                symbols -= length - 1;
            }
        }
        return symbols;
    }

    private void writeBlock(byte[] source, int from, int to, boolean last) {
        long withHeader = dynamic.build(mainCounts, distanceCounts) + dynamic.cost(mainCounts, distanceCounts);
        long without = fixed.cost(mainCounts, distanceCounts);
        if (Math.min(withHeader, without) >= (long) Byte.SIZE * (to - from + STORED_HEADER)) {
            writeStored(source, from, to, last);
            return;
        }
        BlockCodes codes = withHeader < without ? dynamic : fixed;
        bits.put((withHeader < without ? DYNAMIC : FIXED) << 1 | (last ? 1 : 0), 3);
        if (withHeader < without) {
            dynamic.writeHeader(bits);
        }
        BlockCodes.entries(codes.main, mainEntries);
        BlockCodes.entries(codes.distances, distanceEntries);
        fillLengthEntries();
        writeSymbols(source, from, to);
        bits.put(mainEntries[Symbols.END_OF_BLOCK] >>> 8, mainEntries[Symbols.END_OF_BLOCK] & 0xFF);
    }

    private void fillLengthEntries() {
        for (int length = Symbols.SHORTEST; length < lengthEntries.length; length++) {
            int entry = mainEntries[Symbols.OF_LENGTH[length]];
            int extra = Symbols.extraBitsOfMain(Symbols.OF_LENGTH[length]);
            lengthEntries[length] =
                    entry + extra + (((length - Symbols.SHORTEST) & ((1 << extra) - 1)) << 8 << (entry & 0xFF));
        }
    }

    // A flush leaves at most 7 bits, and a match adds at most 15 + 5 + 15 + 13. A shift uses only the low bits of its
    // distance, so an entry serves as its own length.
    private void writeSymbols(byte[] source, int from, int to) {
        int[] main = mainEntries;
        int[] fields = sequences.fields();
        int matches = sequences.count();
        byte[] target = bits.bytes;
        long pending = bits.bits;
        int count = bits.count;
        int out = bits.position;
        int at = from;
        for (int match = 0; at < to; ) {
            if (match < matches && at == fields[Sequences.FIELDS * match]) {
                int length = fields[Sequences.FIELDS * match + 1];
                int distance = fields[Sequences.FIELDS * match + 2];
                int extra = Symbols.extraBitsOf(distance);
                int first = lengthEntries[length];
                int second = distanceEntries[Symbols.ofDistance(distance)];
                pending |=
                        (((long) ((distance - 1) & ((1 << extra) - 1)) << second | second >>> 8) << first | first >>> 8)
                                << count;
                count += (first + second + extra) & 0xFF;
                at += length;
                match++;
            } else {
                int entry = main[source[at++] & 0xFF];
                pending |= (long) (entry >>> 8) << count;
                count += entry & 0xFF;
            }
            Words.putLong(target, out, pending);
            out += count >>> 3;
            pending >>>= count & -8;
            count &= 7;
        }
        bits.bits = pending;
        bits.count = count;
        bits.position = out;
    }

    private void writeStored(byte[] source, int from, int to, boolean last) {
        int at = from;
        do {
            int length = Math.min(LONGEST_STORED, to - at);
            bits.put(STORED << 1 | (last && at + length == to ? 1 : 0), 3);
            bits.alignToByte();
            bits.put(length, 16);
            bits.put(length ^ LONGEST_STORED, 16);
            System.arraycopy(source, at, bits.bytes, bits.position, length);
            bits.position += length;
            at += length;
        } while (at < to);
    }
}
