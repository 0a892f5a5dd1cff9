package org.hufar.cli.output;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.syntax.Quantities;
import org.hufar.report.Table;

/** A race as tables. Figures are kept to four characters, so that they fit 60 columns. */
public final class BenchTable {
    private static final int WIDTH = 60;

    static final String LEGEND =
            "T is threads. Bits are those of the archive for each input byte. Speeds are input MB/s."
                    + " Each /zip is the figure to its left as a multiple of zip's.";

    private BenchTable() {}

    public static String text(Standings standings) {
        StringBuilder text =
                new StringBuilder(wrapped(BenchVerdict.of(standings)) + "\n" + wrapped(summary(standings)) + "\n");
        tables(standings).forEach((caption, table) -> text.append(caption + "\n" + table.text() + "\n"));
        return text.append(wrapped(LEGEND)).toString();
    }

    private static String wrapped(String text) {
        return text.replaceAll("(.{1," + WIDTH + "})( |$)", "$1\n");
    }

    static String summary(Standings standings) {
        return Console.describe(standings.entries(), standings.inputBytes()) + "; median of "
                + Quantities.counted(standings.runs(), "run", "runs") + " on "
                + standings.machine().fileSystem();
    }

    /** Returns the tables by their captions. Whole processes have one of their own, since they pay for starting. */
    static Map<String, Table> tables(Standings standings) {
        Map<String, Table> tables = new LinkedHashMap<>();
        Set<String> sized = new HashSet<>();
        for (Result result : standings.results()) {
            String how = result.tool().kind() == Tool.Kind.PROCESS ? "as whole processes" : "warm, in one process";
            String[] speeds = {
                result.tool().name(), Integer.toString(result.tool().threads()), "unverified", "", "", ""
            };
            if (result.verified()) {
                BenchFigures figures = BenchFigures.of(result, standings);
                // The size does not depend on the threads, or hardly.
                if (sized.add(result.tool().name())) {
                    tables.computeIfAbsent("Size", unused -> new Table("Rival", ">Size", ">/zip", ">Ratio", ">Bits"))
                            .add(
                                    speeds[0],
                                    Quantities.bytes(result.bytes()),
                                    brief(figures.sizeToZip()),
                                    brief(figures.ratio()),
                                    brief(figures.bitsPerByte()));
                }
                speeds = new String[] {
                    speeds[0],
                    speeds[1],
                    brief(figures.createSpeed()),
                    brief(figures.createToZip()),
                    brief(figures.extractSpeed()),
                    brief(figures.extractToZip())
                };
            }
            String caption = "Speed " + how
                    + standings
                            .zipFor(result)
                            .map(zip -> ", against " + zip.tool().name())
                            .orElse("");
            tables.computeIfAbsent(caption, unused -> new Table("Rival", ">T", ">Create", ">/zip", ">Extract", ">/zip"))
                    .add(speeds);
        }
        return tables;
    }

    private static String brief(double value) {
        if (Double.isNaN(value)) {
            return "-";
        }
        if (value < 99.95) {
            return Quantities.decimal(value, value < 9.995 ? 2 : 1);
        }
        if (value < 9999.5) {
            return Long.toString(Math.round(value));
        }
        return value < 999_500 ? Math.round(value / 1e3) + "k" : Math.round(value / 1e6) + "M";
    }

    public static String title(Tool tool) {
        return tool.name() + " on " + Quantities.counted(tool.threads(), "thread", "threads");
    }

    public static String complaint(Result unverified) {
        return title(unverified.tool()) + " is unverified: " + unverified.failure();
    }
}
