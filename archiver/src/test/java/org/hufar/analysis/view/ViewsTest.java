package org.hufar.analysis.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.analysis.Alphabet;
import org.hufar.analysis.Analysis;
import org.hufar.report.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ViewsTest {
    @Test
    void terminalShowsMergesAndTree() throws IOException {
        assertThat(TextReport.of(Analysis.ofWeights("a=1,b=2,c=4"), true, true)).contains("""
                Merge  Lightest (0)  Next (1)  Weight
                #1     a (1)         b (2)          3
                #2     #1 (3)        c (4)          7

                (7)
                ├─0─ (3)
                │    ├─0─ a (1) = 00
                │    └─1─ b (2) = 01
                └─1─ c (4) = 1
                """);
    }

    @Test
    void namesStayTextInEveryView() throws Exception {
        Analysis analysis = Analysis.ofWeights("<i>&lt;\"\\N=1,\u001b=2");
        String page = AnalysisPage.of("<i>\n.txt", analysis);
        assertThat(Documents.texts(page, "h1")).containsExactly("Huffman analysis of <i>\\n.txt");
        assertThat(Documents.texts(page, "text")).contains("<i>&lt;\"\\N", "0x1B");
        assertThat(Documents.elements(page, "i")).isEmpty();
        assertThat(TreeDot.of(analysis.tree())).contains("label=\"<i>&amp;lt;\\\"\\\\N\\n1\\n0\"");
        assertThat(TextReport.of(analysis, true, true)).doesNotContain("\u001b");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 14, 40, 256})
    void noTextOverlapsAnotherOrLeavesItsPicture(int symbols) throws Exception {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (int symbol = 0; symbol < symbols; symbol++) {
            byte[] run = new byte[1 + (50_000 >> Math.min(symbol, 20)) + symbol % 5];
            Arrays.fill(run, (byte) symbol);
            data.writeBytes(run);
        }
        Analysis analysis = Analysis.of(new ByteArrayInputStream(data.toByteArray()), Alphabet.BYTES, null);
        List<Element> pictures = new ArrayList<>(Documents.elements(AnalysisPage.of("data", analysis), "svg"));
        assertThat(pictures).hasSize(symbols == 0 ? 0 : 3);
        pictures.addAll(Documents.elements(TreePicture.of(analysis.tree()).markup(), "svg"));

        for (Element picture : pictures) {
            Rectangle2D frame = new Rectangle2D.Double(0, 0, number(picture, "width"), number(picture, "height"));
            List<Rectangle2D> taken = new ArrayList<>();
            var texts = picture.getElementsByTagName("text");
            for (int index = 0; index < texts.getLength(); index++) {
                Rectangle2D bounds = bounds((Element) texts.item(index));
                assertThat(bounds)
                        .matches(frame::contains)
                        .matches(text -> taken.stream().noneMatch(text::intersects));
                taken.add(bounds);
            }
        }
    }

    /** DejaVu Sans Mono advances by 0.602 of its size. */
    private static Rectangle2D bounds(Element text) {
        double width = 12 * 0.602 * text.getTextContent().length();
        double shift = List.of("start", "middle", "end").indexOf(text.getAttribute("text-anchor")) * width / 2;
        return new Rectangle2D.Double(number(text, "x") - shift, number(text, "y") - 10, width, 13);
    }

    private static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }
}
