package org.hufar.benchmarks.rig;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table that is filled cell by cell. Rows and columns appear with their first measured cell. */
public final class Grid {
    private final String corner;
    private final Set<String> columns = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

    /** Makes an empty table with this heading over its first column. */
    public Grid(String corner) {
        this.corner = corner;
    }

    /** Fills a cell. */
    public void put(String row, String column, String cell) {
        if (!cell.equals(Figures.ABSENT)) {
            columns.add(column);
            rows.computeIfAbsent(row, added -> new HashMap<>()).put(column, cell);
        }
    }

    /** Prints the table, unless it is empty. */
    public void print() {
        if (rows.isEmpty()) {
            return;
        }
        printLine(corner, columns.stream());
        printLine("---", Collections.nCopies(columns.size(), "---:").stream());
        rows.forEach((row, cells) ->
                printLine(row, columns.stream().map(column -> cells.getOrDefault(column, Figures.ABSENT))));
        System.out.println();
    }

    private static void printLine(String first, Stream<String> rest) {
        System.out.println(Stream.concat(Stream.of(first), rest)
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
