package org.hufar.analysis.view;

import java.util.ArrayList;
import java.util.List;
import org.hufar.analysis.Analysis;
import org.hufar.analysis.HuffmanTree;
import org.hufar.analysis.Node;

/** An analysis for a terminal. The summary comes last, so that it stays in view after a long table. */
public final class TextReport {
    private TextReport() {}

    /** Returns the report, with each merge and a drawing of the tree if asked. */
    public static String of(Analysis analysis, boolean withMerges, boolean withTree) {
        List<String> sections = new ArrayList<>();
        if (analysis.symbols() > 0) {
            sections.add(Figures.codes(analysis).text());
            if (withMerges && !analysis.tree().merges().isEmpty()) {
                sections.add(Figures.merges(analysis).text());
            }
            analysis.trace()
                    .ifPresent(trace -> sections.add(Figures.steps(trace).text() + Figures.output(trace) + "\n"));
            if (withTree || analysis.trace().isPresent()) {
                StringBuilder drawing =
                        new StringBuilder(analysis.trace().isPresent() ? "The adaptive tree at the end:\n" : "");
                HuffmanTree tree = analysis.drawnTree();
                draw(tree, tree.root().orElseThrow(), "", drawing);
                sections.add(drawing.toString());
            }
        }
        sections.add(summary(analysis));
        return String.join("\n", sections);
    }

    /** Returns only the figures. */
    public static String summary(Analysis analysis) {
        List<String> sections = new ArrayList<>();
        StringBuilder summary = new StringBuilder();
        Figures.summary(analysis).forEach((name, value) -> summary.append("%-26s%s\n".formatted(name, value)));
        sections.add(summary.toString());
        Figures.remark(analysis).ifPresent(remark -> sections.add(remark + "\n"));
        return String.join("\n", sections);
    }

    private static void draw(HuffmanTree tree, Node node, String indent, StringBuilder drawing) {
        String weight = "(" + Figures.count(node.weight()) + ")";
        if (node instanceof Node.Merge merge) {
            drawing.append(weight + "\n" + indent + "├─0─ ");
            draw(tree, merge.zero(), indent + "│    ", drawing);
            drawing.append(indent + "└─1─ ");
            draw(tree, merge.one(), indent + "     ", drawing);
        } else if (node instanceof Node.Leaf leaf) {
            drawing.append(leaf.symbol().label() + " " + weight + " = " + tree.code(leaf) + "\n");
        }
    }
}
