package org.hufar.cli.output;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hufar.bench.Result;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.hufar.cli.syntax.Quantities;
import org.hufar.report.Table;

/** A race as tables. Figures are kept to four characters, so that they fit 80 columns. */
public final class BenchTable {
    static final String LEGEND = """
            T is threads. Bits are those of the archive for each input byte. Speeds are
            input MB/s. Each /zip is the figure to its left as a multiple of zip's.
            """;

    private BenchTable() {}

    public static String text(Standings standings) {
        StringBuilder text = new StringBuilder(summary(standings)).append("\n\n");
        tables(standings).forEach((caption, table) -> text.append(caption + "\n" + table.text() + "\n"));
        return text.append(LEGEND).toString();
    }

    static String summary(Standings standings) {
        return Console.describe(standings.entries(), standings.inputBytes()) + "; median of "
                + Quantities.counted(standings.runs(), "run", "runs") + " on "
                + standings.machine().fileSystem();
    }

    /** Returns the tables by their captions. Whole processes have one of their own, since they pay for starting. */
    static Map<String, Table> tables(Standings standings) {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Result result : standings.results()) {
            String caption = (result.tool().kind() == Tool.Kind.PROCESS ? "As whole processes" : "In one process")
                    + standings
                            .zipFor(result)
                            .map(zip -> ", against " + title(zip.tool()))
                            .orElse("");
            tables.computeIfAbsent(caption, unused -> emptyTable()).add(row(result, standings));
        }
        return tables;
    }

    private static Table emptyTable() {
        return new Table("Rival", ">T", ">Size", ">/zip", ">Ratio", ">Bits", ">Create", ">/zip", ">Extract", ">/zip");
    }

    private static String[] row(Result result, Standings standings) {
        String name = result.tool().name();
        String threads = Integer.toString(result.tool().threads());
        if (!result.verified()) {
            return new String[] {name, threads, "unverified", "", "", "", "", "", "", ""};
        }
        BenchFigures figures = BenchFigures.of(result, standings);
        return new String[] {
            name,
            threads,
            Quantities.bytes(result.bytes()),
            brief(figures.sizeToZip()),
            brief(figures.ratio()),
            brief(figures.bitsPerByte()),
            brief(figures.createSpeed()),
            brief(figures.createToZip()),
            brief(figures.extractSpeed()),
            brief(figures.extractToZip())
        };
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
