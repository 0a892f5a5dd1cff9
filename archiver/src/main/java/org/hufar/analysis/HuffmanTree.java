package org.hufar.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.hufar.adaptive.AdaptiveTree;
import org.hufar.huffman.CodeLengths;
import org.jspecify.annotations.Nullable;

/**
 * The textbook's tree: take the two lightest nodes from a min-heap, the first as 0 and the second as 1, until one is
 * left. Of equal weights the older node is taken first, so leaves go before merges, in alphabet order.
 */
public final class HuffmanTree {
    /** A lone symbol has no path, but still needs a bit. */
    private static final String LONE_CODE = "0";

    private final List<Node.Merge> merges = new ArrayList<>();
    private final Map<Integer, String> codesById = new HashMap<>();
    private final List<Node.Leaf> leaves;
    private final @Nullable Node root;

    HuffmanTree(List<Symbol> symbols) {
        leaves = symbols.stream()
                .filter(symbol -> symbol.count() > 0)
                .map(Node.Leaf::new)
                .toList();
        PriorityQueue<Node> heap =
                new PriorityQueue<>(Comparator.comparingLong(Node::weight).thenComparingInt(HuffmanTree::id));
        heap.addAll(leaves);
        while (heap.size() > 1) {
            Node zero = heap.remove();
            Node one = heap.remove();
            Node.Merge merge = new Node.Merge(merges.size() + 1, zero.weight() + one.weight(), zero, one);
            merges.add(merge);
            heap.add(merge);
        }
        root = heap.peek();
        if (root != null) {
            assignCodes(root, merges.isEmpty() ? LONE_CODE : "");
        }
    }

    /** Takes over the tree of an adaptive coder, with its NYT leaf. */
    HuffmanTree(AdaptiveTree adaptive, Alphabet alphabet) {
        List<Node.Leaf> found = new ArrayList<>();
        root = copy(adaptive, AdaptiveTree.ROOT, alphabet, found);
        found.sort(Comparator.comparingInt(HuffmanTree::id));
        leaves = List.copyOf(found);
        assignCodes(root, "");
    }

    private Node copy(AdaptiveTree adaptive, int place, Alphabet alphabet, List<Node.Leaf> found) {
        int node = adaptive.node(place);
        if (node < 0) {
            found.add(new Node.Leaf(new Symbol(
                    ~node, ~node == AdaptiveTree.NYT ? "NYT" : alphabet.name(~node), adaptive.weight(place))));
            return found.get(found.size() - 1);
        }
        Node zero = copy(adaptive, node, alphabet, found);
        Node one = copy(adaptive, node + 1, alphabet, found);
        merges.add(new Node.Merge(merges.size() + 1, adaptive.weight(place), zero, one));
        return merges.get(merges.size() - 1);
    }

    /** Numbers the nodes in the order in which they came to be. */
    private static int id(Node node) {
        return node instanceof Node.Merge merge
                ? CodeLengths.SYMBOLS + merge.step()
                : ((Node.Leaf) node).symbol().index();
    }

    private void assignCodes(Node node, String code) {
        codesById.put(id(node), code);
        if (node instanceof Node.Merge merge) {
            assignCodes(merge.zero(), code + "0");
            assignCodes(merge.one(), code + "1");
        }
    }

    /** Returns the root, unless there are no symbols. */
    public Optional<Node> root() {
        return Optional.ofNullable(root);
    }

    /** Returns the leaves in alphabet order. */
    public List<Node.Leaf> leaves() {
        return leaves;
    }

    /** Returns the merges in the order in which they were made. */
    public List<Node.Merge> merges() {
        return Collections.unmodifiableList(merges);
    }

    /** Returns the bits that lead to a node of this tree. */
    public String code(Node node) {
        return requireNonNull(codesById.get(id(node)));
    }
}
