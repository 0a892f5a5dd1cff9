package org.hufar.recovery;

/**
 * A table that multiplies one element by the factors of all parity rows at once. An entry packs its products four to a
 * word, and has one word or eight. The first 256 entries are for an element's low byte and the rest for its high byte; the
 * product is their sum.
 */
final class Products {
    /** The length of a table for at most four rows. */
    static final int NARROW = 2 * 256;

    /** The words of a wide entry. */
    static final int WORDS = CauchyCode.ROWS / 4;

    /** Where the wide entries for the high byte start. */
    static final int HIGH = 256 * WORDS;

    private final long[] table;
    private final int words;

    /** Makes a table for so many rows. */
    Products(int rows) {
        words = words(rows);
        table = new long[NARROW * words];
    }

    static int words(int rows) {
        return rows <= 4 ? 1 : WORDS;
    }

    /** Returns the table for a cell's coefficients. It is valid until the next call. */
    long[] ofCell(int cell) {
        int[] factors = new int[4 * words];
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
        if (words == 1) {
            fillNarrow(table, power[0]);
            return table;
        }
        for (int bit = 0; bit < 16; bit++) {
            extend(bit < 8 ? 0 : HIGH, WORDS << (bit % 8), power);
            for (int word = 0; word < WORDS; word++) {
                power[word] = Field.timesX(power[word]);
            }
        }
        return table;
    }

    /** Fills a narrow table for the four factors of a word. */
    static void fillNarrow(long[] table, long factors) {
        long power = factors;
        for (int bit = 0; bit < 16; bit++) {
            int start = bit < 8 ? 0 : 256;
            int finished = 1 << (bit % 8);
            for (int from = start; from < start + finished; from++) {
                table[from + finished] = table[from] ^ power;
            }
            power = Field.timesX(power);
        }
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
