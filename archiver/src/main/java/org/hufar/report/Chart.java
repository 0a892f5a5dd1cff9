package org.hufar.report;

import java.math.BigDecimal;
import org.hufar.report.Svg.Anchor;

/** A picture with two labelled axes and a grid. Draw on {@link #svg} at the pixels that {@link #x} and {@link #y} give. */
public final class Chart {
    private static final double LEFT = 64;
    private static final double RIGHT = 32;
    private static final double TOP = 36;
    private static final double BOTTOM = 48;

    private final Svg svg;
    private final Axis across;
    private final Axis up;
    private final double plotWidth;
    private final double plotHeight;

    /** Draws the empty chart. */
    public Chart(double width, double height, Axis across, Axis up) {
        this.svg = new Svg(width, height, up.title() + " against " + across.title());
        this.across = across;
        this.up = up;
        this.plotWidth = width - LEFT - RIGHT;
        this.plotHeight = height - TOP - BOTTOM;
        for (BigDecimal tick : across.ticks()) {
            double x = x(tick.doubleValue());
            svg.line(Color.GRID, 1, x, TOP, x, TOP + plotHeight);
            svg.text(x, TOP + plotHeight + 14, label(tick), Anchor.MIDDLE, Color.MUTED);
        }
        for (BigDecimal tick : up.ticks()) {
            double y = y(tick.doubleValue());
            svg.line(Color.GRID, 1, LEFT, y, LEFT + plotWidth, y);
            svg.text(LEFT - 8, y, label(tick), Anchor.END, Color.MUTED);
        }
        svg.text(LEFT + plotWidth / 2, height - 12, across.title(), Anchor.MIDDLE, Color.INK);
        svg.text(8, 14, up.title(), Anchor.START, Color.INK);
    }

    /** Returns the pixel column of a value on the horizontal axis. */
    public double x(double value) {
        return LEFT + plotWidth * across.fraction(value);
    }

    /** Returns the pixel row of a value on the vertical axis. */
    public double y(double value) {
        return TOP + plotHeight * (1 - up.fraction(value));
    }

    /** Returns the picture. */
    public Svg svg() {
        return svg;
    }

    double left() {
        return LEFT;
    }

    double right() {
        return LEFT + plotWidth;
    }

    double top() {
        return TOP;
    }

    double bottom() {
        return TOP + plotHeight;
    }

    private static String label(BigDecimal tick) {
        return tick.stripTrailingZeros().toPlainString();
    }
}
