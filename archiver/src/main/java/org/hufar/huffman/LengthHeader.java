package org.hufar.huffman;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;

/**
 * Writes and reads the lengths of a complete code. Each is sent as its distance from a prediction: the length of the
 * symbol before it, or its own length in the stream's previous code. The header ends where the code is complete.
 */
public final class LengthHeader {
    /** An unused symbol counts as one step longer than the longest code, since rare symbols come and go. */
    private static final int UNUSED = CodeLengths.LIMIT + 1;

    private static final int COMPLETE = 1 << CodeLengths.LIMIT;
    private static final int EXPLICIT_BITS = 4;

    /** The word for each length and prediction. */
    private static final int[] WORDS = new int[1 << (2 * EXPLICIT_BITS)];

    static {
        for (int index = 0; index < WORDS.length; index++) {
            WORDS[index] = word(index >> EXPLICIT_BITS, index % (1 << EXPLICIT_BITS));
        }
    }

    private LengthHeader() {}

    /** Writes {@code lengths}, predicting from {@code previous} if that is shorter; it is all 0 if there is none. */
    public static void write(byte[] lengths, byte[] previous, ByteWriter out) {
        int end = lengths.length;
        while (lengths[end - 1] == 0) {
            end--;
        }
        int saving = 0;
        for (int symbol = 0; symbol < end; symbol++) {
            saving += word(lengths, previous, symbol, false) & 0xFF;
            saving -= word(lengths, previous, symbol, true) & 0xFF;
        }
        int bits = saving > 0 ? 1 : 0;
        int count = 1;
        for (int symbol = 0; symbol < end; symbol++) {
            int word = word(lengths, previous, symbol, saving > 0);
            bits = bits << (word & 0xFF) | word >>> 8;
            count += word & 0xFF;
            if (count >= 8) {
                count -= 8;
                out.u8(bits >>> count);
            }
        }
        if (count > 0) {
            out.u8(bits << (8 - count));
        }
    }

    private static int word(byte[] lengths, byte[] previous, int symbol, boolean fromPrevious) {
        return WORDS[rank(lengths[symbol]) << EXPLICIT_BITS | predict(lengths, previous, symbol, fromPrevious)];
    }

    /** Returns the bits that send one length, above a byte that says how many they are. */
    private static int word(int rank, int predicted) {
        int down = (rank - predicted) >>> 31;
        return switch (Math.abs(rank - predicted)) {
            case 0 -> 1;
            case 1 -> (0b100 | down) << 8 | 3;
            case 2 -> (0b1100 | down) << 8 | 4;
            default -> (0b111 << EXPLICIT_BITS | rank) << 8 | (3 + EXPLICIT_BITS);
        };
    }

    private static int predict(byte[] lengths, byte[] previous, int symbol, boolean fromPrevious) {
        return rank(fromPrevious ? previous[symbol] : symbol == 0 ? 0 : lengths[symbol - 1]);
    }

    private static int rank(int length) {
        return length == 0 ? UNUSED : length;
    }

    /** Replaces {@code lengths}, the stream's previous code or all 0, with the next. Refuses an incomplete code. */
    public static void read(ByteReader in, byte[] lengths) throws ArchiveException {
        Bits bits = new Bits(in);
        boolean fromPrevious = bits.next(1) == 1;
        int space = COMPLETE;
        int symbol = 0;
        for (; space > 0 && symbol < lengths.length; symbol++) {
            int rank = readRank(bits, predict(lengths, lengths, symbol, fromPrevious));
            lengths[symbol] = (byte) (rank % UNUSED);
            space -= COMPLETE >> rank;
        }
        if (space != 0) {
            throw new ArchiveException("a Huffman code is " + (space < 0 ? "over-subscribed" : "incomplete"));
        }
        Arrays.fill(lengths, symbol, lengths.length, (byte) 0);
    }

    private static int readRank(Bits bits, int predicted) throws ArchiveException {
        int step = 0;
        while (step < 3 && bits.next(1) == 1) {
            step++;
        }
        int rank = switch (step) {
            case 0 -> predicted;
            case 3 -> bits.next(EXPLICIT_BITS);
            default -> bits.next(1) == 0 ? predicted + step : predicted - step;
        };
        if (rank < 1 || rank > UNUSED) {
            throw new ArchiveException("a Huffman code has an impossible length");
        }
        return rank;
    }

    private static final class Bits {
        private final ByteReader in;
        private int held;
        private int count;

        Bits(ByteReader in) {
            this.in = in;
        }

        int next(int width) throws ArchiveException {
            if (count < width) {
                held = held << 8 | in.u8();
                count += 8;
            }
            count -= width;
            return (held >>> count) & ((1 << width) - 1);
        }
    }
}
