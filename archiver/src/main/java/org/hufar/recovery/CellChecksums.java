package org.hufar.recovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;

/**
 * The checksum of every cell of a stretch, which tells the lost cells from the sound ones. Those of a stripe are stored
 * as one share with each of its parity cells, coded so that any few of the shares give them all back.
 */
public final class CellChecksums {
    /** With more parts, there are too many sets of them to try. */
    private static final int MOST_PARTS = 8;

    private final Layout layout;
    private final byte[] table;

    /** Takes over a table of one little-endian checksum a cell. */
    public CellChecksums(Layout layout, byte[] table) {
        this.layout = layout;
        this.table = table;
    }

    /** Returns a cell's checksum. */
    public int of(int cell) {
        return Words.getInt(table, cell * Integer.BYTES);
    }

    /** Returns the checksum of the table, which stands for the whole stretch. */
    public int digest() {
        return Checksum.of(table, 0, layout.cells() * Integer.BYTES);
    }

    /** Returns the shares of a stripe, one a row. */
    public List<byte[]> shares(int stripe) {
        ParityRows sums = sum(listOf(stripe), 0);
        List<byte[]> shares = new ArrayList<>();
        for (int row = 0; row < layout.rows(); row++) {
            shares.add(sums.row(row));
        }
        return shares;
    }

    /** Returns the checksums of a stripe, filled up to whole parts. */
    private byte[] listOf(int stripe) {
        byte[] list = new byte[layout.sharesNeeded() * layout.shareSize()];
        for (int cell = stripe; cell < layout.cells(); cell += layout.stripes()) {
            System.arraycopy(table, cell * Integer.BYTES, list, placeInStripe(cell), Integer.BYTES);
        }
        return list;
    }

    /** Returns the shares of a list, without the parts whose bits are set. */
    private ParityRows sum(byte[] list, long omitted) {
        int size = layout.shareSize();
        ParityRows sums = new ParityRows(size, layout.rows());
        Products products = new Products(layout.rows());
        for (int part = 0; part < layout.sharesNeeded(); part++) {
            if ((omitted >>> part & 1) == 0) {
                sums.add(products.ofCell(part), list, part * size);
            }
        }
        return sums;
    }

    /**
     * Returns the lists of checksums that a stripe may have had, given its shares of some rows. With {@link
     * Layout#sharesNeeded} of them there is one. Fewer can still put right as many parts of the list as it is now, and only
     * a list that changes no more checksums than there are shares is of use.
     */
    public List<byte[]> candidates(int stripe, int[] rows, List<byte[]> shares) {
        byte[] found = listOf(stripe);
        int parts = layout.sharesNeeded();
        if (rows.length == parts) {
            return List.of(solved(found, (1L << parts) - 1, rows, shares));
        }
        List<byte[]> lists = new ArrayList<>();
        for (int wrong = 1; parts <= MOST_PARTS && wrong < 1 << parts; wrong++) {
            byte[] list = Integer.bitCount(wrong) == rows.length ? solved(found, wrong, rows, shares) : null;
            if (list != null
                    && differences(list, found) <= rows.length
                    && lists.stream().noneMatch(known -> Arrays.equals(known, list))) {
                lists.add(list);
            }
        }
        return lists.isEmpty() ? List.of(found) : lists;
    }

    private byte[] solved(byte[] found, long wrong, int[] rows, List<byte[]> shares) {
        ParityRows right = sum(found, wrong);
        List<byte[]> remainders = new ArrayList<>();
        for (int index = 0; index < rows.length; index++) {
            remainders.add(right.remainder(rows[index], shares.get(index)));
        }
        int[] parts = IntStream.range(0, layout.sharesNeeded())
                .filter(part -> (wrong >>> part & 1) != 0)
                .toArray();
        List<byte[]> contents = CauchyCode.solve(parts, rows, remainders);
        byte[] list = found.clone();
        for (int index = 0; index < parts.length; index++) {
            System.arraycopy(contents.get(index), 0, list, parts[index] * layout.shareSize(), layout.shareSize());
        }
        return list;
    }

    private static long differences(byte[] one, byte[] other) {
        return IntStream.range(0, one.length / Integer.BYTES)
                .filter(at -> Words.getInt(one, at * Integer.BYTES) != Words.getInt(other, at * Integer.BYTES))
                .count();
    }

    /** Replaces the checksums of a stripe by one of its candidates. */
    public void set(int stripe, byte[] list) {
        for (int cell = stripe; cell < layout.cells(); cell += layout.stripes()) {
            System.arraycopy(list, placeInStripe(cell), table, cell * Integer.BYTES, Integer.BYTES);
        }
    }

    private int placeInStripe(int cell) {
        return cell / layout.stripes() * Integer.BYTES;
    }
}
