package org.hufar.report;

import static org.hufar.report.Markup.escape;
import static org.hufar.report.Markup.number;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A picture, drawn back to front in pixels from the top left. It works as a file and inside a {@link Page}. */
public final class Svg {
    /** The height of a line of text. */
    public static final double LINE_HEIGHT = 14;

    /** Text is set in a 12-pixel monospaced font, so that its width is known without a browser. */
    private static final double CHARACTER_WIDTH = 7.3;

    /** Below this code point nothing is wider than a Latin letter. */
    private static final int FIRST_WIDE_CHARACTER = 0x1100;

    /** Which part of a text stands at its position. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    private final double width;
    private final double height;
    private final String title;
    private final StringBuilder shapes = new StringBuilder();

    /** Makes a blank picture. The title is for screen readers. */
    public Svg(double width, double height, String title) {
        this.width = width;
        this.height = height;
        this.title = title;
    }

    /** Returns a width that the text does not exceed. */
    public static double widthOf(String text) {
        return CHARACTER_WIDTH
                * text.codePoints()
                        .map(character -> character < FIRST_WIDE_CHARACTER ? 1 : 2)
                        .sum();
    }

    /** Draws one line of text, centred vertically on {@code y}. */
    public void text(double x, double y, String text, Anchor anchor, Color color) {
        add(
                "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                number(x), number(y + 4), anchor.name().toLowerCase(Locale.ROOT), color.hex, escape(text));
    }

    /** Draws a line through the points {@code x0, y0, x1, y1} and so on. */
    public void line(Color color, double thickness, double... points) {
        add(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linejoin=\"round\"/>",
                Arrays.stream(points).mapToObj(Markup::number).collect(Collectors.joining(" ")),
                color.hex,
                number(thickness));
    }

    /** Draws a filled rectangle that shows the tip under the pointer. */
    public void bar(double x, double y, double barWidth, double barHeight, Color color, String tip) {
        add("<rect %s fill=\"%s\"><title>%s</title></rect>", bounds(x, y, barWidth, barHeight), color.hex, escape(tip));
    }

    /** Draws an outlined rectangle with round corners. */
    public void box(double x, double y, double boxWidth, double boxHeight, Color fill, Color outline) {
        add("<rect %s rx=\"5\" fill=\"%s\" stroke=\"%s\"/>", bounds(x, y, boxWidth, boxHeight), fill.hex, outline.hex);
    }

    /** Draws a dot that shows the tip under the pointer. */
    public void dot(double x, double y, double radius, Color color, String tip) {
        add(
                "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\"><title>%s</title></circle>",
                number(x), number(y), number(radius), color.hex, escape(tip));
    }

    /** Returns the {@code svg} element. */
    public String markup() {
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" role="img" \
                aria-label="%3$s" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="12">
                <rect width="100%%" height="100%%" fill="%4$s"/>
                %5$s</svg>
                """.formatted(number(width), number(height), escape(title), Color.PAPER.hex, shapes);
    }

    private static String bounds(double x, double y, double width, double height) {
        return "x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\""
                .formatted(number(x), number(y), number(width), number(height));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    private void add(String shape, Object... values) {
        shapes.append(String.format(Locale.ROOT, shape, values)).append('\n');
    }
}
