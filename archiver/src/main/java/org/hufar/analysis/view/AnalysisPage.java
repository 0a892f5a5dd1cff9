package org.hufar.analysis.view;

import java.util.List;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.EntropyRange;
import org.hufar.analysis.Labels;
import org.hufar.report.Page;

/** An analysis as one self-contained HTML page. */
public final class AnalysisPage {

    private AnalysisPage() {}

    /** Returns the page. The subject is the name of the file, or the text or weights themselves. */
    public static String of(String subject, Analysis analysis) {
        Page page = new Page("Huffman analysis of " + Labels.of(Page.shortened(subject)));
        page.facts(Figures.summary(analysis));
        Figures.remark(analysis).ifPresent(page::paragraph);
        if (analysis.symbols() == 0) {
            return page.markup();
        }

        page.heading("Counts and code lengths");
        page.paragraph("The more often a symbol occurs, the shorter its code.");
        page.picture(HistogramChart.of(analysis.codes()));

        if (!analysis.stretches().isEmpty()) {
            page.heading("Entropy along the data");
            page.paragraph(explain(analysis.stretches()));
            page.picture(EntropyChart.of(analysis));
        }

        page.heading("Tree");
        page.paragraph("The way from the root to a symbol spells its code. Each leaf shows its count and its code.");
        page.picture(TreePicture.of(analysis.tree()));

        page.heading("Codes");
        page.paragraph("Archives use the canonical code, which its lengths alone describe.");
        page.table(Figures.codes(analysis));

        analysis.trace().ifPresent(trace -> {
            page.heading(Figures.title(trace));
            page.paragraph("The tree after the last symbol. A new symbol would be sent by way of the NYT leaf.");
            page.picture(TreePicture.of(trace.tree()));
            page.table(Figures.steps(trace));
            page.paragraph(Figures.output(trace));
        });
        return page.markup();
    }

    private static String explain(List<EntropyRange> stretches) {
        return stretches.size() == 1
                ? "The data is too short to cut into stretches, so the line is flat."
                : "Blue is the entropy of each stretch of "
                        + Figures.count(stretches.get(0).end())
                        + " symbols, orange that of the whole. Where blue is lower, a code for that stretch saves more.";
    }
}
