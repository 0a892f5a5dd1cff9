package org.hufar.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void everyGivenStringStaysText() throws Exception {
        String text = "<b a='1' b=\"2\">&amp; %s é😀";
        Svg svg = new Svg(10, 10, text);
        svg.text(0, 0, text, Svg.Anchor.START, Color.INK);
        svg.bar(0, 0, 1, 1, Color.BLUE, text);
        svg.dot(0, 0, 1, Color.BLUE, text);
        Table table = new Table(text);
        table.add(text);
        Page page = new Page(text);
        page.heading(text);
        page.paragraph(text);
        page.facts(Map.of(text, text));
        page.table(table);
        page.picture(svg);

        for (String tag : List.of("title", "h1", "h2", "p", "dt", "dd", "th", "td", "text")) {
            assertThat(Documents.texts(page.markup(), tag)).as(tag).containsOnly(text);
        }
        assertThat(Documents.elements(page.markup(), "b")).isEmpty();
    }

    @Test
    void whatXmlCannotHoldIsReplaced() {
        assertThat(Markup.escape("a\0\u001b\ud800\uffff")).isEqualTo("a" + "\ufffd".repeat(4));
    }

    @Test
    void numbersAlignRightInATerminal() {
        Table table = new Table("Name", ">Size");
        table.add("longer", "7");
        assertThat(table.text()).isEqualTo("Name    Size\nlonger     7\n");
    }

    @Test
    void axesCoverTheirRangeWithRoundTicks() {
        assertThat(ticks(Axis.linear("", 0, 37))).containsExactly(0, 5, 10, 15, 20, 25, 30, 35, 40);
        assertThat(ticks(Axis.linear("", 0.25, 0.7))).containsExactly(0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        assertThat(ticks(Axis.linear("", 0, 0))).startsWith(0).endsWith(1);
        assertThat(ticks(Axis.logarithmic("", 3, 120))).containsExactly(2, 5, 10, 20, 50, 100, 200);
        assertThat(Axis.logarithmic("", 1, 100).fraction(10)).isEqualTo(0.5);
    }

    private static double[] ticks(Axis axis) {
        return axis.ticks().stream().mapToDouble(Number::doubleValue).toArray();
    }
}
