package org.hufar.analysis.view;

import org.hufar.analysis.HuffmanTree;
import org.hufar.analysis.Node;

/** The classic tree in Graphviz's DOT language. */
public final class TreeDot {
    private TreeDot() {}

    /** Returns the graph. Each node's id is {@code n} followed by its code. */
    public static String of(HuffmanTree tree) {
        StringBuilder dot = new StringBuilder("digraph huffman {\n  ordering=out;\n");
        tree.root().ifPresent(root -> add(tree, root, dot));
        return dot.append("}\n").toString();
    }

    private static void add(HuffmanTree tree, Node node, StringBuilder dot) {
        String code = tree.code(node);
        if (node instanceof Node.Merge merge) {
            dot.append("  n" + code + " [label=\"" + node.weight() + "\"];\n");
            dot.append("  n" + code + " -> n" + code + "0 [label=\"0\"];\n");
            dot.append("  n" + code + " -> n" + code + "1 [label=\"1\"];\n");
            add(tree, merge.zero(), dot);
            add(tree, merge.one(), dot);
        } else if (node instanceof Node.Leaf leaf) {
            String label = escape(leaf.symbol().label()) + "\\n" + node.weight() + "\\n" + code;
            dot.append("  n" + code + " [shape=box, label=\"" + label + "\"];\n");
        }
    }

    /** Graphviz reads both backslash escapes and HTML entities in a quoted label. */
    private static String escape(String label) {
        return label.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
    }
}
