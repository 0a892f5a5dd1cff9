package org.hufar.reference;

import static java.util.Objects.requireNonNull;
import static org.hufar.reference.InvalidArchiveException.must;

import java.util.HashMap;
import java.util.Map;

/** adaptive.md: a payload of the method {@code adaptive}. */
final class AdaptiveTree {
    private static final int ROOT = 512;
    private static final int NONE = -1;

    /** "The tree". The NYT leaf has neither a value nor children. */
    private static final class Node {
        private final int value;
        private final int c;
        private int weight;
        private int place;

        Node(int value, int c) {
            this.value = value;
            this.c = c;
        }

        boolean isLeaf() {
            return c == NONE;
        }
    }

    private final Node[] places = new Node[ROOT + 1];
    private final Node nyt = new Node(NONE, NONE);
    private final Map<Integer, Node> leavesByValue = new HashMap<>();
    private final Map<Integer, Node> innerNodesByC = new HashMap<>();

    private AdaptiveTree() {
        put(nyt, ROOT);
    }

    static byte[] decode(byte[] payload, int length) {
        Bytes in = new Bytes(payload);
        Bits bits = Bits.mostSignificantFirst(in);
        AdaptiveTree tree = new AdaptiveTree();
        byte[] block = new byte[length];
        for (int i = 0; i < length; i++) {
            block[i] = (byte) tree.decodeByte(bits);
        }
        must(bits.filling() == 0 && in.usedUp(), "only 0 to 7 zero bits may follow the last symbol");
        return block;
    }

    /** "Decoding a byte". */
    private int decodeByte(Bits bits) {
        Node node = places[ROOT];
        while (!node.isLeaf()) {
            node = places[node.c + bits.bit()];
        }
        int value = node.value;
        if (value == NONE) {
            value = bits.number(8);
            must(!leavesByValue.containsKey(value), "a byte after the NYT leaf must be new");
        }
        update(value);
        return value;
    }

    /** "Updating the tree". */
    private void update(int value) {
        Node last = null;
        Node node = leavesByValue.get(value);
        if (node == null) {
            int n = nyt.place;
            last = new Node(value, NONE);
            node = new Node(NONE, n - 2);
            put(nyt, n - 2);
            put(last, n - 1);
            put(node, n);
            leavesByValue.put(value, last);
            innerNodesByC.put(node.c, node);
        } else {
            exchange(node, highestLeaf(node.weight));
            if (node.place == nyt.place + 1) {
                last = node;
                node = parent(node.place);
            }
        }
        while (node.place != ROOT) {
            node = slide(node);
        }
        node.weight++;
        if (last != null) {
            last.weight++;
        }
    }

    private Node slide(Node node) {
        int from = node.place;
        int passedWeight = node.isLeaf() ? node.weight : node.weight + 1;
        while (places[node.place + 1].isLeaf() != node.isLeaf() && places[node.place + 1].weight == passedWeight) {
            exchange(node, places[node.place + 1]);
        }
        node.weight++;
        return parent(node.isLeaf() ? node.place : from);
    }

    private Node highestLeaf(int weight) {
        int place = ROOT;
        while (!places[place].isLeaf() || places[place].weight != weight) {
            place--;
        }
        return places[place];
    }

    private Node parent(int place) {
        return requireNonNull(innerNodesByC.get(place - place % 2));
    }

    private void exchange(Node one, Node other) {
        int place = one.place;
        put(one, other.place);
        put(other, place);
    }

    private void put(Node node, int place) {
        places[place] = node;
        node.place = place;
    }
}
