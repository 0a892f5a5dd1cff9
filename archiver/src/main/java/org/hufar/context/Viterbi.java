package org.hufar.context;

/** The cheapest choice of a column in each row of a table of costs, where a change of column costs extra. */
final class Viterbi {
    private Viterbi() {}

    /** Fills {@code choices} from {@code at}, one for each row. It overwrites the costs. */
    static void choose(int[] costs, int rows, int columns, int change, byte[] choices, int at) {
        // Each cost becomes that of the cheapest path to it, less the cheapest in its row.
        for (int row = 0, start = 0; row < rows; row++, start += columns) {
            int least = Integer.MAX_VALUE;
            for (int index = start; index < start + columns; index++) {
                costs[index] += row == 0 ? 0 : Math.min(change, costs[index - columns]);
                least = Math.min(least, costs[index]);
            }
            for (int index = start; index < start + columns; index++) {
                costs[index] -= least;
            }
        }
        int column = 0;
        for (int row = rows - 1; row >= 0; row--) {
            if (row == rows - 1 || costs[row * columns + column] > change) {
                column = 0;
                while (costs[row * columns + column] != 0) {
                    column++;
                }
            }
            choices[at + row] = (byte) column;
        }
    }
}
