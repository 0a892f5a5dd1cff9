package org.hufar.recovery;

import java.util.ArrayList;
import java.util.List;

/**
 * The code's matrix: a parity row is the sum of the cells of a stripe, each times its coefficient. Every square part of
 * a Cauchy matrix is invertible, so any n rows restore any n cells.
 */
public final class CauchyCode {
    /** The most parity rows that a stripe can have. */
    public static final int ROWS = 32;

    /**
     * A prime above any number of stripes. Two cells of one stripe thus share a column only if they lie this many
     * rounds of the stripes apart, and no stripe is that long.
     */
    private static final int COLUMNS = 65_497;

    /** Rows take the highest elements of the field, which no column reaches. */
    private static final int FIRST_ROW = 65_536 - ROWS;

    private CauchyCode() {}

    static int coefficient(int row, int cell) {
        return Field.inverse((FIRST_ROW + row) ^ (cell % COLUMNS));
    }

    /** Returns a cell's coefficients in the first four rows, as one word. */
    static long firstCoefficients(int cell) {
        long word = 0;
        for (int row = 0; row < 4; row++) {
            word |= (long) coefficient(row, cell) << (16 * row);
        }
        return word;
    }

    /**
     * Returns the contents of lost cells.
     *
     * @param cells the numbers of the lost cells, all of one stripe
     * @param rows the numbers of as many parity rows
     * @param remainders for each of those rows, its parity without the share of the cells that are not lost
     */
    public static List<byte[]> solve(int[] cells, int[] rows, List<byte[]> remainders) {
        int width = remainders.get(0).length;
        int[][] inverse = invert(cells, rows);
        ParityRows sums = new ParityRows(width, cells.length);
        Products products = new Products(cells.length);
        for (int equation = 0; equation < rows.length; equation++) {
            int[] factors = new int[cells.length];
            for (int unknown = 0; unknown < cells.length; unknown++) {
                factors[unknown] = inverse[unknown][rows.length + equation];
            }
            sums.add(products.of(factors), remainders.get(equation), 0);
        }
        List<byte[]> contents = new ArrayList<>();
        for (int unknown = 0; unknown < cells.length; unknown++) {
            contents.add(sums.row(unknown));
        }
        return contents;
    }

    /** Returns the identity with the inverse to its right. No pivot is zero, as every leading square is invertible. */
    private static int[][] invert(int[] cells, int[] rows) {
        int size = cells.length;
        int[][] matrix = new int[size][2 * size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix[row][column] = coefficient(rows[row], cells[column]);
            }
            matrix[row][size + row] = 1;
        }
        for (int pivot = 0; pivot < size; pivot++) {
            int[] scaled = new int[2 * size];
            addMultiple(scaled, matrix[pivot], Field.inverse(matrix[pivot][pivot]));
            for (int[] row : matrix) {
                addMultiple(row, scaled, row[pivot]);
            }
            matrix[pivot] = scaled;
        }
        return matrix;
    }

    private static void addMultiple(int[] target, int[] source, int factor) {
        for (int at = 0; at < target.length; at++) {
            target[at] ^= Field.multiply(source[at], factor);
        }
    }
}
