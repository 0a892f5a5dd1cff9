package org.hufar.analysis.view;

import java.util.Arrays;
import java.util.List;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.EntropyRange;
import org.hufar.report.Axis;
import org.hufar.report.Chart;
import org.hufar.report.Color;
import org.hufar.report.Page;
import org.hufar.report.Svg;

/** Draws the entropy of each stretch of the data against that of the whole. */
final class EntropyChart {
    private static final double HEIGHT = 300;
    private static final List<String> UNITS = List.of("", "thousands of ", "millions of ", "billions of ");

    private EntropyChart() {}

    static Svg of(Analysis analysis) {
        int thousands = Math.min(UNITS.size() - 1, (int) Math.log10((double) analysis.symbols()) / 3);
        double unit = Math.pow(1000, thousands);
        double length = analysis.symbols() / unit;
        Chart chart = new Chart(
                Page.WIDTH,
                HEIGHT,
                Axis.linear("Position in " + UNITS.get(thousands) + "symbols", 0, length),
                Axis.linear("Bits a symbol", 0, Byte.SIZE));
        double whole = chart.y(analysis.entropy());
        chart.svg().line(Color.ORANGE, 1.2, chart.x(0), whole, chart.x(length), whole);
        double[] steps = analysis.stretches().stream()
                .flatMapToDouble(stretch -> Arrays.stream(ends(stretch, chart, unit)))
                .toArray();
        chart.svg().line(Color.BLUE, 2, steps);
        return chart.svg();
    }

    private static double[] ends(EntropyRange stretch, Chart chart, double unit) {
        double y = chart.y(stretch.entropy());
        return new double[] {chart.x(stretch.start() / unit), y, chart.x(stretch.end() / unit), y};
    }
}
