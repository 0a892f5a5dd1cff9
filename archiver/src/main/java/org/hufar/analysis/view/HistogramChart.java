package org.hufar.analysis.view;

import java.util.List;
import org.hufar.analysis.Analysis;
import org.hufar.report.Color;
import org.hufar.report.Page;
import org.hufar.report.Svg;
import org.hufar.report.Svg.Anchor;

/** Draws a bar for each symbol above its name and code length. The bars wrap like text and share one scale. */
final class HistogramChart {
    private static final double LEGEND_WIDTH = 64;
    private static final double TALLEST_BAR = 160;
    private static final double WIDEST_BAR = 30;
    private static final double LINE = Svg.LINE_HEIGHT + 2;
    private static final double CAPTION_HEIGHT = 3 * LINE;

    private HistogramChart() {}

    /** Takes at least one code, the most frequent first. */
    static Svg of(List<Analysis.Code> codes) {
        double lane = 6
                + codes.stream()
                        .mapToDouble(code -> Svg.widthOf(code.symbol().label()))
                        .reduce(WIDEST_BAR, Math::max);
        int perRow = Math.max(1, (int) ((Page.WIDTH - LEGEND_WIDTH) / lane));
        double scale = TALLEST_BAR / codes.get(0).symbol().count();
        double[] baselines = new double[(codes.size() + perRow - 1) / perRow];
        double height = 4;
        for (int row = 0; row < baselines.length; row++) {
            baselines[row] = height + barHeight(codes.get(row * perRow), scale);
            height = baselines[row] + CAPTION_HEIGHT;
        }

        Svg svg = new Svg(Math.max(Page.WIDTH, LEGEND_WIDTH + lane), height, "Counts and code lengths");
        for (double baseline : baselines) {
            svg.text(0, baseline + LINE - 4, "symbol", Anchor.START, Color.MUTED);
            svg.text(0, baseline + 2 * LINE - 4, "bits", Anchor.START, Color.ORANGE);
        }
        for (int index = 0; index < codes.size(); index++) {
            Analysis.Code code = codes.get(index);
            double x = LEGEND_WIDTH + (index % perRow + 0.5) * lane;
            double baseline = baselines[index / perRow];
            double bar = barHeight(code, scale);
            String label = code.symbol().label();
            svg.bar(
                    x - WIDEST_BAR / 2,
                    baseline - bar,
                    WIDEST_BAR,
                    bar,
                    Color.BLUE,
                    label + ": " + Figures.count(code.symbol().count()));
            svg.text(x, baseline + LINE - 4, label, Anchor.MIDDLE, Color.INK);
            svg.text(x, baseline + 2 * LINE - 4, Figures.count(code.classic().length()), Anchor.MIDDLE, Color.ORANGE);
        }
        return svg;
    }

    private static double barHeight(Analysis.Code code, double scale) {
        return Math.max(1, scale * code.symbol().count());
    }
}
