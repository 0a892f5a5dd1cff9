package org.hufar.deflate;

import java.util.Arrays;
import org.hufar.huffman.CanonicalCode;
import org.hufar.huffman.CodeLengths;

/** The two codes of a block, and the header that describes them. Reusable, but by one thread at a time. */
final class BlockCodes {
    private static final int[] ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    private static final int REPEAT = 16;
    private static final int FEW_ZEROS = 17;
    private static final int MANY_ZEROS = 18;
    private static final int[] RUN_BITS = {2, 3, 7};
    private static final int HEADER_LIMIT = 7;

    /** The fixed code has two symbols more, which are never used but take up codes. */
    final byte[] main = new byte[Symbols.MAIN + 2];

    final byte[] distances = new byte[Symbols.DISTANCES];
    private final CodeLengths builder = new CodeLengths();
    private final byte[] header = new byte[ORDER.length];
    private final int[] headerCodes = new int[ORDER.length];
    private final long[] headerCounts = new long[ORDER.length];
    private final byte[] joined = new byte[Symbols.MAIN + Symbols.DISTANCES];

    /** The header's symbols, each below the value of its extra bits. */
    private final int[] steps = new int[joined.length];

    private int stepCount;
    private int mainCount;
    private int distanceCount;
    private int headerCount;

    /** Returns the codes that need no header. */
    static BlockCodes fixed() {
        BlockCodes codes = new BlockCodes();
        Arrays.fill(codes.main, (byte) 8);
        Arrays.fill(codes.main, 144, 256, (byte) 9);
        Arrays.fill(codes.main, 256, 280, (byte) 7);
        Arrays.fill(codes.distances, (byte) 5);
        return codes;
    }

    /** Builds the best codes for these counts, and returns the bits of their header. */
    int build(long[] mainCounts, long[] distanceCounts) {
        build(mainCounts, CodeLengths.LONGEST, main);
        build(distanceCounts, CodeLengths.LONGEST, distances);
        mainCount = usedOf(main, Symbols.END_OF_BLOCK + 1);
        distanceCount = usedOf(distances, 1);
        System.arraycopy(main, 0, joined, 0, mainCount);
        System.arraycopy(distances, 0, joined, mainCount, distanceCount);
        spell(mainCount + distanceCount);
        build(headerCounts, HEADER_LIMIT, header);
        headerCount = ORDER.length;
        while (headerCount > 4 && header[ORDER[headerCount - 1]] == 0) {
            headerCount--;
        }
        long bits = 5 + 5 + 4 + 3L * headerCount;
        for (int symbol = 0; symbol < header.length; symbol++) {
            bits += headerCounts[symbol] * (header[symbol] + (symbol < REPEAT ? 0 : RUN_BITS[symbol - REPEAT]));
        }
        return (int) bits;
    }

    /** Some decoders take only complete codes, so one of fewer than two symbols is filled up. */
    private void build(long[] counts, int limit, byte[] lengths) {
        builder.build(counts, limit, lengths);
        int used = 0;
        for (int symbol = 0; symbol < lengths.length && used < 2; symbol++) {
            used += lengths[symbol] == 0 ? 0 : 1;
        }
        for (int symbol = 0; used < 2; symbol++) {
            used += lengths[symbol] == 0 ? 1 : 0;
            lengths[symbol] = 1;
        }
    }

    private static int usedOf(byte[] lengths, int least) {
        int count = lengths.length;
        while (count > least && lengths[count - 1] == 0) {
            count--;
        }
        return count;
    }

    private void spell(int count) {
        Arrays.fill(headerCounts, 0);
        stepCount = 0;
        for (int at = 0; at < count; ) {
            int length = joined[at];
            int run = 1;
            while (at + run < count && joined[at + run] == length && run < (length == 0 ? 138 : 6)) {
                run++;
            }
            boolean isRun = run >= 3 && (length == 0 || (at > 0 && joined[at - 1] == length));
            int symbol = !isRun ? length : length != 0 ? REPEAT : run < 11 ? FEW_ZEROS : MANY_ZEROS;
            steps[stepCount++] = symbol | (isRun ? run - (symbol == MANY_ZEROS ? 11 : 3) : 0) << 8;
            headerCounts[symbol]++;
            at += isRun ? run : 1;
        }
    }

    /** Returns the bits of so many symbols in these codes, extra bits included. */
    long cost(long[] mainCounts, long[] distanceCounts) {
        long bits = 0;
        for (int symbol = 0; symbol < Symbols.MAIN; symbol++) {
            bits += mainCounts[symbol] * (main[symbol] + Symbols.extraBitsOfMain(symbol));
        }
        for (int symbol = 0; symbol < Symbols.DISTANCES; symbol++) {
            bits += distanceCounts[symbol] * (distances[symbol] + Symbols.extraBitsOfDistance(symbol));
        }
        return bits;
    }

    void writeHeader(BitWriter out) {
        out.put(mainCount - Symbols.END_OF_BLOCK - 1, 5);
        out.put(distanceCount - 1, 5);
        out.put(headerCount - 4, 4);
        for (int index = 0; index < headerCount; index++) {
            out.put(header[ORDER[index]], 3);
        }
        entries(header, headerCodes);
        for (int index = 0; index < stepCount; index++) {
            int symbol = steps[index] & 0xFF;
            out.put(
                    headerCodes[symbol] >>> 8 | steps[index] >>> 8 << header[symbol],
                    header[symbol] + (symbol < REPEAT ? 0 : RUN_BITS[symbol - REPEAT]));
        }
    }

    /** Fills {@code entries} with each symbol's code, first bit lowest, above a byte that holds its length. */
    static void entries(byte[] lengths, int[] entries) {
        CanonicalCode.assign(lengths, entries);
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            entries[symbol] = lengths[symbol] == 0
                    ? 0
                    : Integer.reverse(entries[symbol]) >>> -lengths[symbol] << 8 | lengths[symbol];
        }
    }
}
