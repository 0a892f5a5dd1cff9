package org.hufar.recovery;

/**
 * A table that multiplies one element by the factors of all parity rows at once. An entry packs its 32 products four to
 * a word. The first 256 entries are for an element's low byte and the rest for its high byte; the product is their sum.
 */
final class Products {
    /** The words of one entry. */
    static final int WORDS = CauchyCode.ROWS / 4;

    /** Where the entries for the high byte start. */
    static final int HIGH = 256 * WORDS;

    private final long[] table = new long[2 * HIGH];

    /** Returns the table for a cell's coefficients. It is valid until the next call. */
    long[] ofCell(int cell) {
        int[] factors = new int[CauchyCode.ROWS];
        for (int row = 0; row < factors.length; row++) {
            factors[row] = CauchyCode.coefficient(row, cell);
        }
        return of(factors);
    }

    /** Returns the table for one factor a row. It is valid until the next call. */
    long[] of(int[] factors) {
        long[] power = new long[WORDS];
        for (int row = 0; row < factors.length; row++) {
            power[row / 4] |= (long) factors[row] << (16 * (row % 4));
        }
        for (int bit = 0; bit < 16; bit++) {
            extend(bit < 8 ? 0 : HIGH, WORDS << (bit % 8), power);
            for (int word = 0; word < WORDS; word++) {
                power[word] = Field.timesX(power[word]);
            }
        }
        return table;
    }

    /** Doubles the finished part of a half: an entry with a new top bit is the one without it plus that bit's product. */
    private void extend(int start, int finished, long[] power) {
        long[] table = this.table;
        for (int from = start; from < start + finished; from += WORDS) {
            int to = from + finished;
            table[to] = table[from] ^ power[0];
            table[to + 1] = table[from + 1] ^ power[1];
            table[to + 2] = table[from + 2] ^ power[2];
            table[to + 3] = table[from + 3] ^ power[3];
            table[to + 4] = table[from + 4] ^ power[4];
            table[to + 5] = table[from + 5] ^ power[5];
            table[to + 6] = table[from + 6] ^ power[6];
            table[to + 7] = table[from + 7] ^ power[7];
        }
    }
}
