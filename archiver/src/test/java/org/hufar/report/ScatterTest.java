package org.hufar.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ScatterTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 10})
    void labelsOfCrowdedPointsStayApartAndInsideThePicture(double spread) throws Exception {
        Random random = new Random(1);
        List<Scatter.Point> points = IntStream.range(0, 30)
                .mapToObj(index -> new Scatter.Point(
                        "rival <" + index + ">",
                        spread * random.nextDouble(),
                        spread * random.nextDouble(),
                        Color.BLUE))
                .toList();
        Chart chart = new Chart(940, 520, Axis.linear("x", 0, 10), Axis.linear("y", 0, 10));

        List<Element> labels = Documents.elements(Scatter.draw(chart, points).markup(), "text").stream()
                .filter(text -> text.getTextContent().startsWith("rival"))
                .toList();

        assertThat(labels).hasSize(30);
        for (Element one : labels) {
            assertThat(at(one, "x")).isBetween(halfWidth(one), 940 - halfWidth(one));
            assertThat(at(one, "y")).isBetween(12.0, 520.0);
            assertThat(labels)
                    .filteredOn(other -> Math.abs(at(one, "y") - at(other, "y")) < Svg.LINE_HEIGHT
                            && Math.abs(at(one, "x") - at(other, "x")) < halfWidth(one) + halfWidth(other))
                    .containsExactly(one);
        }
    }

    private static double at(Element label, String coordinate) {
        return Double.parseDouble(label.getAttribute(coordinate));
    }

    private static double halfWidth(Element label) {
        return Svg.widthOf(label.getTextContent()) / 2;
    }
}
