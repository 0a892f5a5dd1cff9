package org.hufar.analysis;

/** A node of the classic Huffman tree. */
public sealed interface Node {
    /** Returns how many symbols of the data lie below this node. */
    long weight();

    /** A symbol that occurs. */
    record Leaf(Symbol symbol) implements Node {
        @Override
        public long weight() {
            return symbol.count();
        }
    }

    /** The two nodes that were lightest at a step. Steps count from 1. */
    record Merge(int step, long weight, Node zero, Node one) implements Node {}
}
