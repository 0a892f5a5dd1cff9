package org.hufar.benchmarks.process;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hufar.benchmarks.rig.Results;
import org.hufar.report.Axis;
import org.hufar.report.Chart;
import org.hufar.report.Color;
import org.hufar.report.Scatter;

/** Draws speed against size for one corpus. */
final class LevelsChart {
    private static final double WIDTH = 860;
    private static final double HEIGHT = 480;

    private LevelsChart() {}

    static String draw(String corpus, long corpusBytes, Results bytes, Results seconds) {
        List<Scatter.Point> points = bytes.names().stream()
                .map(name -> new Scatter.Point(
                        name, corpusBytes / 1e6 / seconds.get(name), bytes.get(name) / 1e6, colorOf(name)))
                .toList();
        DoubleSummaryStatistics speeds =
                points.stream().mapToDouble(Scatter.Point::across).summaryStatistics();
        DoubleSummaryStatistics sizes =
                points.stream().mapToDouble(Scatter.Point::up).summaryStatistics();
        Chart chart = new Chart(
                WIDTH,
                HEIGHT,
                Axis.logarithmic(
                        "Create speed in MB/s, start-up included (right is faster)", speeds.getMin(), speeds.getMax()),
                Axis.linear(
                        "Archive of " + corpus + " in MB (lower is smaller)", 0.97 * sizes.getMin(), sizes.getMax()));
        return Scatter.draw(chart, points).markup();
    }

    private static Color colorOf(String name) {
        return name.startsWith("hufar") ? Color.BLUE : name.startsWith("zstd") ? Color.ORANGE : Color.GREEN;
    }
}
