package org.hufar.report;

import java.util.ArrayList;
import java.util.List;

/** A chart of named points. No label covers another label or a point; one that had to move away gets a leader line. */
public final class Scatter {
    private static final double RADIUS = 4.5;
    private static final double NEAREST = 9;
    private static final double STEP = 8;
    private static final int DIRECTIONS = 16;

    /** A point at two values of the chart's axes. */
    public record Point(String label, double across, double up, Color color) {}

    /** A rectangle of pixels, by its centre. */
    private record Box(double x, double y, double width, double height) {
        boolean overlaps(Box other) {
            return 2 * Math.abs(x - other.x) < width + other.width && 2 * Math.abs(y - other.y) < height + other.height;
        }

        boolean holds(Box other) {
            return 2 * Math.abs(x - other.x) <= width - other.width
                    && 2 * Math.abs(y - other.y) <= height - other.height;
        }
    }

    private final Chart chart;
    private final Box plot;
    private final List<Box> taken = new ArrayList<>();
    private final List<Box> lines = new ArrayList<>();

    private Scatter(Chart chart) {
        this.chart = chart;
        double width = chart.right() - chart.left();
        double height = chart.bottom() - chart.top();
        this.plot = new Box(chart.left() + width / 2, chart.top() + height / 2, width, height + Svg.LINE_HEIGHT);
    }

    /** Draws the points on the chart and returns its picture. Earlier points get the better places for their labels. */
    public static Svg draw(Chart chart, List<Point> points) {
        return new Scatter(chart).draw(points, points);
    }

    /** Draws lines through points, each labelled at its last, and returns the chart's picture. */
    public static Svg drawCurves(Chart chart, List<List<Point>> curves) {
        Scatter scatter = new Scatter(chart);
        for (List<Point> curve : curves) {
            for (int index = 1; index < curve.size(); index++) {
                scatter.join(curve.get(index - 1), curve.get(index));
            }
        }
        return scatter.draw(
                curves.stream().flatMap(List::stream).toList(),
                curves.stream().map(curve -> curve.get(curve.size() - 1)).toList());
    }

    private Svg draw(List<Point> points, List<Point> labelled) {
        for (Point point : points) {
            taken.add(new Box(chart.x(point.across), chart.y(point.up), 2 * RADIUS + 2, 2 * RADIUS + 2));
        }
        labelled.forEach(this::label);
        for (Point point : points) {
            chart.svg().dot(chart.x(point.across), chart.y(point.up), RADIUS, point.color, point.label);
        }
        return chart.svg();
    }

    private void join(Point from, Point to) {
        double x = chart.x(from.across);
        double y = chart.y(from.up);
        double endX = chart.x(to.across);
        double endY = chart.y(to.up);
        chart.svg().line(from.color, 2, x, y, endX, endY);
        lines.addAll(trace(x, y, Math.atan2(endY - y, endX - x), Math.hypot(endX - x, endY - y)));
    }

    /** Returns pixels along a line that starts at a dot, closely enough that no label fits between them. */
    private static List<Box> trace(double x, double y, double angle, double length) {
        List<Box> pixels = new ArrayList<>();
        for (double along = NEAREST + 3; along < length; along += 3) {
            pixels.add(new Box(x + along * Math.cos(angle), y + along * Math.sin(angle), 1, 1));
        }
        return pixels;
    }

    /** Tries places on ever wider rings. If the chart is full, the label is left to the dot's tip. */
    private void label(Point point) {
        double x = chart.x(point.across);
        double y = chart.y(point.up);
        for (boolean mayCross : new boolean[] {false, true}) {
            for (double distance = NEAREST; distance < plot.width / (mayCross ? 1 : 5); distance += STEP) {
                for (int attempt = 0; attempt < DIRECTIONS; attempt++) {
                    // Reversing the bits tries right and left first, then below and above, then what lies between.
                    double angle = 2 * Math.PI * (Integer.reverse(attempt) >>> 28) / DIRECTIONS;
                    if (place(point, x, y, distance, angle, mayCross)) {
                        return;
                    }
                }
            }
        }
    }

    private boolean place(Point point, double x, double y, double distance, double angle, boolean mayCross) {
        double width = Svg.widthOf(point.label) + 4;
        double height = Svg.LINE_HEIGHT + 1;
        double endX = x + distance * Math.cos(angle);
        double endY = y + distance * Math.sin(angle);
        Box label = new Box(
                endX + side(Math.cos(angle)) * width / 2, endY + side(Math.sin(angle)) * height / 2, width, height);
        List<Box> leader = trace(x, y, angle, distance);
        boolean crosses = hits(label, lines) || leader.stream().anyMatch(part -> hits(part, taken));
        if (!plot.holds(label) || hits(label, taken) || (crosses && !mayCross)) {
            return false;
        }
        taken.add(label);
        lines.addAll(leader);
        if (!leader.isEmpty()) {
            chart.svg().line(point.color, 0.7, x, y, endX, endY);
        }
        chart.svg().text(label.x, label.y, point.label, Svg.Anchor.MIDDLE, point.color);
        return true;
    }

    private static double side(double component) {
        return Math.abs(component) < 0.5 ? 0 : Math.signum(component);
    }

    private static boolean hits(Box box, List<Box> others) {
        return others.stream().anyMatch(box::overlaps);
    }
}
