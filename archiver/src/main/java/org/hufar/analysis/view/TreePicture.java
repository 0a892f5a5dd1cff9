package org.hufar.analysis.view;

import org.hufar.analysis.HuffmanTree;
import org.hufar.analysis.Node;
import org.hufar.report.Color;
import org.hufar.report.Page;
import org.hufar.report.Svg;
import org.hufar.report.Svg.Anchor;

/**
 * Draws the classic tree: from the top down while that fits a page, and otherwise from left to right with a line for
 * each leaf. Every leaf has a lane of its own, and a merge lies between its children, so nothing can overlap.
 */
public final class TreePicture {
    private static final String TITLE = "Huffman tree";
    private static final double MARGIN = 20;
    private static final double PADDING = 8;
    private static final double LEVEL_HEIGHT = 64;
    private static final double BOX_HEIGHT = 24;
    private static final double LEAF_HEIGHT = BOX_HEIGHT + Svg.LINE_HEIGHT;
    private static final double NARROWEST_BOX = 36;
    private static final double LEVEL_WIDTH = 26;
    private static final double ROW_HEIGHT = 26;

    private final HuffmanTree tree;
    private final Svg svg;
    private final double laneSize;
    private int lanesUsed;

    private TreePicture(HuffmanTree tree, double laneSize, double width, double height) {
        this.tree = tree;
        this.laneSize = laneSize;
        this.svg = new Svg(width + 2 * MARGIN, height + 2 * MARGIN, TITLE);
    }

    /** Returns the picture. */
    public static Svg of(HuffmanTree tree) {
        if (tree.root().isEmpty()) {
            String text = "no symbols";
            Svg svg = new Svg(Svg.widthOf(text) + 2 * MARGIN, 2 * MARGIN, TITLE);
            svg.text(MARGIN, MARGIN, text, Anchor.START, Color.MUTED);
            return svg;
        }
        Node root = tree.root().orElseThrow();
        int leaves = tree.leaves().size();
        int levels = 0;
        double lane = boxWidth(Figures.count(root.weight())) + PADDING;
        double rowWidth = 0;
        for (Node.Leaf leaf : tree.leaves()) {
            String code = tree.code(leaf);
            levels = Math.max(levels, leaves == 1 ? 0 : code.length());
            lane = Math.max(lane, Math.max(boxWidth(leaf.symbol().label()), Svg.widthOf(code)) + 2 * PADDING);
            rowWidth = Math.max(
                    rowWidth,
                    code.length() * LEVEL_WIDTH
                            + boxWidth(leaf.symbol().label())
                            + PADDING
                            + Svg.widthOf(caption(tree, leaf)));
        }
        TreePicture picture;
        if (leaves * lane + 2 * MARGIN <= Page.WIDTH) {
            picture = new TreePicture(tree, lane, leaves * lane, levels * LEVEL_HEIGHT + LEAF_HEIGHT + Svg.LINE_HEIGHT);
            picture.drawDown(root, MARGIN);
        } else {
            picture = new TreePicture(tree, ROW_HEIGHT, rowWidth, leaves * ROW_HEIGHT);
            picture.drawAcross(root, MARGIN);
        }
        return picture.svg;
    }

    /** Draws a subtree below a given top, and returns the column of its root. */
    private double drawDown(Node node, double top) {
        String weight = Figures.count(node.weight());
        if (node instanceof Node.Merge merge) {
            double zero = drawDown(merge.zero(), top + LEVEL_HEIGHT);
            double one = drawDown(merge.one(), top + LEVEL_HEIGHT);
            double x = (zero + one) / 2;
            double bitRow = top + (BOX_HEIGHT + LEVEL_HEIGHT) / 2 - PADDING;
            svg.line(Color.MUTED, 1.2, zero, top + LEVEL_HEIGHT, x, top + BOX_HEIGHT, one, top + LEVEL_HEIGHT);
            svg.text((x + zero) / 2 - PADDING, bitRow, "0", Anchor.MIDDLE, Color.ORANGE);
            svg.text((x + one) / 2 + PADDING, bitRow, "1", Anchor.MIDDLE, Color.ORANGE);
            svg.box(x - boxWidth(weight) / 2, top, boxWidth(weight), BOX_HEIGHT, Color.PAPER, Color.MUTED);
            svg.text(x, top + BOX_HEIGHT / 2, weight, Anchor.MIDDLE, Color.MUTED);
            return x;
        }
        String label = ((Node.Leaf) node).symbol().label();
        double x = nextLane();
        double width = Math.max(boxWidth(label), boxWidth(weight));
        svg.box(x - width / 2, top, width, LEAF_HEIGHT, Color.PALE_BLUE, Color.BLUE);
        svg.text(x, top + BOX_HEIGHT / 2 - 1, label, Anchor.MIDDLE, Color.INK);
        svg.text(x, top + BOX_HEIGHT / 2 + Svg.LINE_HEIGHT + 1, weight, Anchor.MIDDLE, Color.BLUE);
        svg.text(x, top + LEAF_HEIGHT + Svg.LINE_HEIGHT - 2, tree.code(node), Anchor.MIDDLE, Color.ORANGE);
        return x;
    }

    /** Draws a subtree to the right of a given column, and returns the row of its root. */
    private double drawAcross(Node node, double left) {
        if (node instanceof Node.Merge merge) {
            double right = left + LEVEL_WIDTH;
            double zero = drawAcross(merge.zero(), right);
            double one = drawAcross(merge.one(), right);
            svg.line(Color.MUTED, 1.2, right, zero, left, zero, left, one, right, one);
            svg.text(left + LEVEL_WIDTH / 2, zero - PADDING, "0", Anchor.MIDDLE, Color.ORANGE);
            svg.text(left + LEVEL_WIDTH / 2, one - PADDING, "1", Anchor.MIDDLE, Color.ORANGE);
            svg.dot(left, (zero + one) / 2, 3.5, Color.MUTED, Figures.count(node.weight()));
            return (zero + one) / 2;
        }
        Node.Leaf leaf = (Node.Leaf) node;
        double y = nextLane();
        double width = boxWidth(leaf.symbol().label());
        double height = ROW_HEIGHT - PADDING;
        svg.box(left, y - height / 2, width, height, Color.PALE_BLUE, Color.BLUE);
        svg.text(left + width / 2, y, leaf.symbol().label(), Anchor.MIDDLE, Color.INK);
        svg.text(left + width + PADDING, y, caption(tree, leaf), Anchor.START, Color.BLUE);
        return y;
    }

    private double nextLane() {
        return MARGIN + (lanesUsed++ + 0.5) * laneSize;
    }

    private static String caption(HuffmanTree tree, Node leaf) {
        return "(" + Figures.count(leaf.weight()) + ") " + tree.code(leaf);
    }

    private static double boxWidth(String text) {
        return Math.max(NARROWEST_BOX, Svg.widthOf(text) + 2 * PADDING);
    }
}
