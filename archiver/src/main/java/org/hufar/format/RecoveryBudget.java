package org.hufar.format;

import org.hufar.recovery.CauchyCode;
import org.hufar.recovery.Layout;
import org.hufar.recovery.ParityBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Turns a percentage into the lengths and layouts of stretches. Records describe their own layout, so none of this is
 * part of the format.
 */
final class RecoveryBudget {
    /** Points of a percent that pay for checksums, descriptions and headers. */
    private static final double OVERHEAD = 0.9;

    /** What an archive gets however low its percentage, if it is as long itself: enough for a lost sector or two. */
    private static final int SMALL = 16 << 10;

    private static final int TINY = 1 << 10;

    /** What a later stretch gets however short it is, lest the end of a large archive be its weak spot. */
    private static final int LATER = 8 << 20;

    private static final int SECTOR = 4096;
    private static final int LOST_SECTORS = 20;

    private final double percent;

    RecoveryBudget(double percent) {
        this.percent = percent;
    }

    /** Returns whether a stretch should end. The first is half as long again, which pays for a short last one. */
    boolean isFull(long start, long length) {
        return length * percent / 100 >= Layout.MAX_PARITY * (start == 0 ? 1.5 : 1);
    }

    /** Returns the layout within the budget that survives most lost sectors, up to a point, and the longest burst. */
    Layout choose(long start, long length, @Nullable Footer footer) {
        long least = start == 0 ? Math.min(SMALL, TINY + length) : LATER;
        long budget = Math.max(least, (long) (length * (percent + OVERHEAD) / 100));
        Layout best = new Layout(length, Layout.MAX_CELL, 1, 1);
        int framing = new Stretch(start, best, 0, 0, footer).recordLength() - best.shareSize() - best.cellSize();
        for (int cellSize = Layout.MAX_CELL; cellSize >= Layout.MIN_CELL; cellSize /= 2) {
            for (int stripes = 1; stripes <= Layout.MAX_STRIPES; stripes++) {
                Layout layout = largest(length, cellSize, stripes, budget, framing);
                if (layout != null && merit(layout) > merit(best)) {
                    best = layout;
                }
            }
        }
        return best;
    }

    private static @Nullable Layout largest(long length, int cellSize, int stripes, long budget, int framing) {
        for (int rows = (int) Math.min(CauchyCode.ROWS, budget / stripes / (cellSize + framing)); rows > 0; rows--) {
            Layout layout = new Layout(length, cellSize, stripes, rows);
            if (!layout.isValid() || !ParityBuilder.canEndWith(layout)) {
                return null;
            }
            if ((long) layout.parityCells() * (framing + layout.shareSize() + cellSize) <= budget) {
                return layout;
            }
        }
        return null;
    }

    private static long merit(Layout layout) {
        return (long) Math.min(layout.holeTolerance(SECTOR), LOST_SECTORS) * Layout.MAX_PARITY
                + layout.burstTolerance();
    }
}
