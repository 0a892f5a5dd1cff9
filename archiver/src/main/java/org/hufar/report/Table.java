package org.hufar.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under headings, for a terminal or a {@link Page}. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Boolean> rightAligned;

    /** Makes an empty table. A heading that starts with {@code >} marks a column of numbers, aligned to the right. */
    public Table(String... headings) {
        rightAligned =
                Stream.of(headings).map(heading -> heading.startsWith(">")).toList();
        rows.add(Stream.of(headings)
                .map(heading -> heading.replaceFirst("^>", ""))
                .toList());
    }

    /** Adds a row with one cell for each heading. */
    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Returns the table as lines of aligned text. */
    public String text() {
        int[] widths = IntStream.range(0, rightAligned.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> width(row.get(column)))
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - width(cell));
                line.append(rightAligned.get(column) ? padding + cell : cell + padding)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    String markup() {
        StringBuilder html = new StringBuilder("<table>\n");
        for (int index = 0; index < rows.size(); index++) {
            String tag = index == 0 ? "th" : "td";
            html.append("<tr>");
            for (int column = 0; column < rightAligned.size(); column++) {
                html.append("<%1$s%2$s>%3$s</%1$s>"
                        .formatted(
                                tag,
                                rightAligned.get(column) ? " class=\"number\"" : "",
                                Markup.escape(rows.get(index).get(column))));
            }
            html.append("</tr>\n");
        }
        return html.append("</table>\n").toString();
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
