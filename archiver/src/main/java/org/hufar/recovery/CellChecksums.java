package org.hufar.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;

/**
 * The checksum of every cell of a stretch, which tells the lost cells from the sound ones. Those of a stripe are stored
 * as one share with each of its parity cells, coded so that any few of the shares give them all back.
 */
public final class CellChecksums {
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
        int size = layout.shareSize();
        byte[] list = new byte[layout.sharesNeeded() * size];
        for (int cell = stripe; cell < layout.cells(); cell += layout.stripes()) {
            System.arraycopy(table, cell * Integer.BYTES, list, placeInStripe(cell), Integer.BYTES);
        }
        ParityRows sums = new ParityRows(size);
        Products products = new Products();
        for (int part = 0; part < layout.sharesNeeded(); part++) {
            sums.add(products.ofCell(part), list, part * size);
        }
        List<byte[]> shares = new ArrayList<>();
        for (int row = 0; row < layout.rows(); row++) {
            shares.add(sums.row(row));
        }
        return shares;
    }

    /** Replaces the checksums of a stripe by those that {@link Layout#sharesNeeded} shares of the given rows hold. */
    public void restore(int stripe, int[] rows, List<byte[]> shares) {
        int size = layout.shareSize();
        List<byte[]> parts = CauchyCode.solve(IntStream.range(0, rows.length).toArray(), rows, shares);
        for (int cell = stripe; cell < layout.cells(); cell += layout.stripes()) {
            int place = placeInStripe(cell);
            System.arraycopy(parts.get(place / size), place % size, table, cell * Integer.BYTES, Integer.BYTES);
        }
    }

    private int placeInStripe(int cell) {
        return cell / layout.stripes() * Integer.BYTES;
    }
}
