package org.hufar.format;

import java.util.concurrent.Executor;
import org.hufar.recovery.CauchyCode;
import org.hufar.recovery.Layout;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The default parity: the least that mends any two bad sectors, or one burst of two, in each 32 MB. A sector touches each
 * stripe at most once, so two rows mend two sectors.
 */
public record SectorProtection(int blockSize) implements ParityPolicy {
    /** An archive of up to this size gets none. */
    public static final int UNPROTECTED = 1_000_000;

    private static final int SECTOR = 4096;
    private static final int BAD_SECTORS = 2;
    private static final long SPAN = 32_000_000;
    private static final long BINARY_SPAN = 32 << 20;

    /** With its records, a stretch this long lies in at most two spans. */
    private static final long LONGEST = SPAN - 200_000;

    /** The records of a shorter one would cost more than half a percent. */
    private static final long SHORTEST = 12_000_000;

    /** More than the records of any stretch take. */
    private static final int RECORDS = 190_000;

    private static final int FRAMING = RecordHeader.SIZE + 24;

    /** Returns whether a layout is one of these. Those of a budget can do without some of their shares, or have one row. */
    public static boolean wrote(Layout layout) {
        return layout.rows() > 1 && layout.sharesNeeded() == layout.rows();
    }

    /** Beside its whole cells, a sector can touch one more at its ends, and the short last cell of the data. */
    private static int stripes(int cellSize) {
        return SECTOR / cellSize + 2;
    }

    @Override
    public ParityBuilder newBuilder(Executor workers) {
        boolean shortStretches = SHORTEST + Seal.storedLimit(blockSize) + RecordHeader.SIZE <= LONGEST;
        return new ParityBuilder(workers, stripes(Layout.MAX_CELL), shortStretches ? 2 * BAD_SECTORS : CauchyCode.ROWS);
    }

    @Override
    public boolean isFull(long start, long length, int next) {
        return length >= SHORTEST && length + next > LONGEST;
    }

    @Override
    public @Nullable Layout choose(long start, long length, @Nullable Footer footer) {
        long end = start + length;
        if (end + Footer.RECORD_SIZE <= UNPROTECTED) {
            return null;
        }
        int rows = BAD_SECTORS * (int) Math.max(spans(start, end, SPAN), spans(start, end, BINARY_SPAN));
        Layout best = new Layout(length, Layout.MAX_CELL, stripes(Layout.MAX_CELL), rows, rows);
        for (int cellSize = Layout.MAX_CELL / 2;
                length <= ParityBuilder.SMALL_BATCH && cellSize >= Layout.MIN_CELL;
                cellSize /= 2) {
            Layout finer = new Layout(length, cellSize, stripes(cellSize), rows, rows);
            best = cost(finer) < cost(best) ? finer : best;
        }
        return best;
    }

    /** Returns how many spans a stretch lies in, each of which may have its own bad sectors. */
    private static long spans(long start, long end, long span) {
        return (end + RECORDS) / span - start / span + 1;
    }

    private static long cost(Layout layout) {
        return (long) layout.parityCells() * (FRAMING + layout.shareSize() + layout.cellSize());
    }
}
