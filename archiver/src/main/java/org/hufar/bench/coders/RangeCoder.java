package org.hufar.bench.coders;

import java.util.Arrays;

/**
 * An order-0 arithmetic coder. Like the {@code huffman} method it counts the bytes of every 128 KiB, so the two differ
 * mainly in that this one can spend a fraction of a bit on a symbol.
 *
 * <p>A block is its 256 counts, seven bits a byte, and then a number in base 256 that lies in the final interval.
 */
public final class RangeCoder implements BlockCoder {
    private static final int SYMBOLS = 256;
    private static final int BLOCK = 1 << 17;

    /** The interval is kept in this many bytes, and never gets narrower than one byte less. */
    private static final int WINDOW_BYTES = 6;

    private static final int TOP_SHIFT = Byte.SIZE * (WINDOW_BYTES - 1);
    private static final long WHOLE = 1L << (Byte.SIZE * WINDOW_BYTES);
    private static final long NARROWEST = 1L << TOP_SHIFT;

    private final int[] counts = new int[SYMBOLS];
    private final int[] below = new int[SYMBOLS];
    private final byte[] symbolAt = new byte[BLOCK];

    /** Makes a coder. */
    public RangeCoder() {}

    @Override
    public int blockSize() {
        return BLOCK;
    }

    @Override
    public int encode(byte[] source, int length, byte[] target) {
        Arrays.fill(counts, 0);
        for (int in = 0; in < length; in++) {
            counts[source[in] & 0xFF]++;
        }
        int out = writeCounts(target);

        long low = 0;
        long range = WHOLE;
        for (int in = 0; in < length; in++) {
            long unit = range / length;
            low += unit * below[source[in] & 0xFF];
            range = unit * counts[source[in] & 0xFF];
            if (low >= WHOLE) {
                low -= WHOLE;
                carry(target, out - 1);
            }
            for (; range < NARROWEST; range <<= Byte.SIZE) {
                target[out++] = (byte) (low >>> TOP_SHIFT);
                low = (low << Byte.SIZE) & (WHOLE - 1);
            }
        }
        for (int shift = TOP_SHIFT; shift >= 0; shift -= Byte.SIZE) {
            target[out++] = (byte) (low >>> shift);
        }
        return out;
    }

    /** The interval never leaves the one that it started as, so a carry stops before it reaches the counts. */
    private static void carry(byte[] digits, int last) {
        int at = last;
        while (++digits[at] == 0) {
            at--;
        }
    }

    private int writeCounts(byte[] target) {
        int out = 0;
        int total = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            below[symbol] = total;
            total += counts[symbol];
            int rest = counts[symbol];
            for (; rest >= 0x80; rest >>>= 7) {
                target[out++] = (byte) (rest | 0x80);
            }
            target[out++] = (byte) rest;
        }
        return out;
    }

    @Override
    public void decode(byte[] code, int codeLength, byte[] target, int length) {
        int in = readCounts(code);
        long aboveLow = 0;
        for (int digit = 0; digit < WINDOW_BYTES; digit++) {
            aboveLow = aboveLow << Byte.SIZE | (code[in++] & 0xFF);
        }

        long range = WHOLE;
        for (int out = 0; out < length; out++) {
            long unit = range / length;
            target[out] = symbolAt[(int) (aboveLow / unit)];
            aboveLow -= unit * below[target[out] & 0xFF];
            for (range = unit * counts[target[out] & 0xFF]; range < NARROWEST; range <<= Byte.SIZE) {
                aboveLow = aboveLow << Byte.SIZE | (code[in++] & 0xFF);
            }
        }
    }

    private int readCounts(byte[] code) {
        int in = 0;
        int total = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            int count = 0;
            int shift = 0;
            do {
                count |= (code[in] & 0x7F) << shift;
                shift += 7;
            } while (code[in++] < 0);
            counts[symbol] = count;
            below[symbol] = total;
            Arrays.fill(symbolAt, total, total + count, (byte) symbol);
            total += count;
        }
        return in;
    }
}
