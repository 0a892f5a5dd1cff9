package org.hufar.cli.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hufar.bench.Lineup;
import org.hufar.bench.Machine;
import org.hufar.bench.Programs;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.syntax.Quantities;
import org.hufar.report.Axis;
import org.hufar.report.Chart;
import org.hufar.report.Color;
import org.hufar.report.Page;
import org.hufar.report.Scatter;
import org.hufar.report.Svg;

/** A race as one self-contained HTML page. */
public final class BenchPage {
    private static final double SCATTER_HEIGHT = 520;
    private static final double SCALING_HEIGHT = 380;

    private final Standings standings;
    private final List<Result> verified;

    private BenchPage(Standings standings, boolean wholeProcesses) {
        this.standings = standings;
        this.verified = standings.results().stream()
                .filter(result -> result.verified() && (result.tool().kind() == Tool.Kind.PROCESS) == wholeProcesses)
                .toList();
    }

    public static String of(String subject, Standings standings) {
        Page page = new Page("hufar against zip on " + Page.shortened(subject));
        page.paragraph(BenchVerdict.of(standings));
        BenchVerdict.caveat(standings).ifPresent(caveat -> page.paragraph("Careful: " + caveat + "."));
        page.paragraph(BenchTable.summary(standings) + ". Every figure comes from round trips that were checked.");
        if (!standings.complete()) {
            page.paragraph("Some inputs were skipped, or changed while they were read.");
        }
        standings.results().stream()
                .filter(result -> !result.verified())
                .forEach(result -> page.paragraph(BenchTable.complaint(result)));
        // The two kinds of figure cannot be compared, so they never share a chart.
        new BenchPage(standings, true)
                .addCharts(page, "As whole processes", "These times include start-up, as users meet it.");
        BenchPage warm = new BenchPage(standings, false);
        if (warm.addCharts(
                page,
                "Warm, in one process",
                "These times leave out Java's start-up. Blue is hufar, orange DEFLATE, and green a textbook coder.")) {
            warm.addScaling(page);
        }

        BenchTable.tables(standings).forEach((caption, table) -> {
            page.heading(caption);
            page.table(table);
        });
        page.paragraph(BenchTable.LEGEND);
        page.heading("Machine");
        page.facts(facts(standings.machine()));
        return page.markup();
    }

    private boolean addCharts(Page page, String heading, String meaning) {
        if (standings.inputBytes() == 0 || verified.isEmpty()) {
            return false;
        }
        page.heading(heading);
        page.paragraph(meaning + " Higher is faster, and further left is smaller. ×2 means on two threads.");
        page.picture(speedAgainstSize("Create", BenchFigures::createSpeed));
        page.picture(speedAgainstSize("Extract", BenchFigures::extractSpeed));

        return true;
    }

    private void addScaling(Page page) {
        page.heading("Thread scaling, warm");
        if (verified.stream().allMatch(result -> result.tool().threads() == 1)) {
            page.paragraph("This race had only one thread.");
        } else {
            page.paragraph("Zip gives each thread whole files, and hufar gives it blocks.");
            page.picture(scaling());
        }
    }

    private Svg speedAgainstSize(String direction, ToDoubleFunction<BenchFigures> speed) {
        List<Scatter.Point> points = verified.stream()
                .map(result -> new Scatter.Point(
                        result.tool().name()
                                + (result.tool().threads() == 1
                                        ? ""
                                        : " ×" + result.tool().threads()),
                        100.0 * result.bytes() / standings.inputBytes(),
                        speed.applyAsDouble(BenchFigures.of(result, standings)),
                        color(result.tool())))
                .toList();
        DoubleSummaryStatistics sizes =
                points.stream().mapToDouble(Scatter.Point::across).summaryStatistics();
        DoubleSummaryStatistics speeds =
                points.stream().mapToDouble(Scatter.Point::up).summaryStatistics();
        Axis across = Axis.linear("Size, % of the input", 0, sizes.getMax());
        Axis up = Axis.logarithmic(direction + ", MB/s", speeds.getMin(), speeds.getMax());
        return Scatter.draw(new Chart(Page.WIDTH, SCATTER_HEIGHT, across, up), points);
    }

    private Svg scaling() {
        List<List<Scatter.Point>> curves = new ArrayList<>();
        for (String name : List.of(Lineup.HUFAR, Lineup.ZIP)) {
            curves.add(curve(name, "create", BenchFigures::createSpeed));
            curves.add(curve(name, "extract", BenchFigures::extractSpeed));
        }
        curves.removeIf(List::isEmpty);
        List<BigDecimal> counts = verified.stream()
                .map(result -> BigDecimal.valueOf(result.tool().threads()))
                .collect(Collectors.toCollection(() -> new TreeSet<>(Set.of(BigDecimal.ONE))))
                .stream()
                .toList();
        double fastest = curves.stream()
                .flatMap(List::stream)
                .mapToDouble(Scatter.Point::up)
                .max()
                .orElse(1);
        Chart chart = new Chart(
                Page.WIDTH, SCALING_HEIGHT, new Axis("Threads", counts, false), Axis.linear("MB/s", 0, fastest));
        return Scatter.drawCurves(chart, curves);
    }

    private List<Scatter.Point> curve(String name, String direction, ToDoubleFunction<BenchFigures> speed) {
        return verified.stream()
                .filter(result -> result.tool().name().equals(name))
                .map(result -> new Scatter.Point(
                        name + " " + direction,
                        result.tool().threads(),
                        speed.applyAsDouble(BenchFigures.of(result, standings)),
                        color(result.tool())))
                .toList();
    }

    private static Color color(Tool tool) {
        return switch (tool.kind()) {
            case HUFAR -> Color.BLUE;
            case DEFLATE -> Color.ORANGE;
            case BASELINE -> Color.GREEN;
            case PROCESS -> tool.name().equals(Programs.HUFAR) ? Color.BLUE : Color.PURPLE;
        };
    }

    private static Map<String, String> facts(Machine machine) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Processor", machine.processor());
        facts.put("Processors available", Integer.toString(machine.processors()));
        facts.put("System", machine.system());
        facts.put("Java", machine.java());
        facts.put("Heap limit", Quantities.bytes(machine.heapBytes()));
        facts.put("Scratch file system", machine.fileSystem());
        return facts;
    }
}
