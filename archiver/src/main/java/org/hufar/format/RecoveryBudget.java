package org.hufar.format;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.hufar.recovery.CauchyCode;
import org.hufar.recovery.Layout;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Turns a percentage into the lengths and layouts of stretches.
 */
public final class RecoveryBudget implements ParityPolicy {
    /** Points of a percent that pay for checksums, descriptions and headers. */
    private static final double OVERHEAD = 0.9;

    /** What an archive gets however low its percentage, if it is as long itself: enough for a lost sector or two. */
    private static final int SMALL = 16 << 10;

    private static final int TINY = 1 << 10;

    /** What a later stretch gets however short it is, lest the end of a large archive be its weak spot. */
    private static final int LATER = 8 << 20;

    private static final int USUAL_PERCENT = 5;
    private static final int SECTOR = 4096;
    private static final int LOST_SECTORS = 20;

    private final double percent;
    private final long origin;

    /** Makes the budget of a segment whose first stretch starts at {@code origin}. */
    RecoveryBudget(double percent, long origin) {
        this.percent = percent;
        this.origin = origin;
    }

    /** Returns about the percentage that gives an archive so many bytes of recovery records. */
    public static double percentOf(long recoveryBytes, long otherBytes) {
        if (recoveryBytes == 0) {
            return 0;
        }
        double share = 100.0 * recoveryBytes / otherBytes - OVERHEAD;
        // A small archive gets the same at any low percentage.
        return Math.max(1, Math.min(recoveryBytes <= SMALL ? USUAL_PERCENT : 100, Math.rint(share)));
    }

    @Override
    public ParityBuilder newBuilder(Executor workers) {
        return new ParityBuilder(workers, Layout.MAX_STRIPES, CauchyCode.ROWS);
    }

    /** The first stretch is half as long again, which pays for a short last one. */
    @Override
    public boolean isFull(long start, long length, int next) {
        return length * percent / 100 >= Layout.MAX_PARITY * (start == origin ? 1.5 : 1);
    }

    /** Returns the layout within the budget that survives most lost sectors, up to a point, and the longest burst. */
    @Override
    public Layout choose(long start, long length, @Nullable Footer footer) {
        long least = start == origin ? Math.min(SMALL, TINY + length) : LATER;
        long budget = Math.max(least, (long) (length * (percent + OVERHEAD) / 100));
        Layout best = new Layout(length, Layout.MAX_CELL, 1, 1, 1);
        int framing = new Stretch(start, best, 0, 0, footer).recordLength() - best.shareSize() - best.cellSize();
        for (int cellSize = Layout.MAX_CELL; cellSize >= Layout.MIN_CELL; cellSize /= 2) {
            for (int stripes = 1; stripes <= Layout.MAX_STRIPES; stripes++) {
                int rows = (int) Math.min(CauchyCode.ROWS, budget / stripes / (cellSize + framing));
                for (Layout layout : candidates(length, cellSize, stripes, rows)) {
                    long cost = (long) layout.parityCells() * (framing + layout.shareSize() + cellSize);
                    if (cost <= budget && merit(layout) > merit(best)) {
                        best = layout;
                    }
                }
            }
        }
        return best;
    }

    /** The fewer shares are needed, the longer they are: a quarter of them, or what the lost sectors would leave. */
    private static List<Layout> candidates(long length, int cellSize, int stripes, int mostRows) {
        List<Layout> layouts = new ArrayList<>();
        Layout least = new Layout(length, cellSize, stripes, 1, 1);
        for (int rows = least.isValid() && ParityBuilder.canEndWith(least) ? mostRows : 0; rows > 0; rows--) {
            int quarter = (rows + 3) / 4;
            layouts.add(new Layout(length, cellSize, stripes, rows, quarter));
            if (rows > LOST_SECTORS && rows - LOST_SECTORS < quarter) {
                layouts.add(new Layout(length, cellSize, stripes, rows, rows - LOST_SECTORS));
            }
        }
        return layouts;
    }

    /** Ranks by scattered holes, then by holes anywhere, then by the burst. */
    private static long merit(Layout layout) {
        long scattered = Math.min(layout.scatteredHoleTolerance(SECTOR), LOST_SECTORS);
        long anywhere = Math.min(layout.holeTolerance(SECTOR), LOST_SECTORS);
        return scattered << 40 | anywhere << 32 | layout.burstTolerance();
    }
}
