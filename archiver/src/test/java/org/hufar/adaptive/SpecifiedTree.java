package org.hufar.adaptive;

/** The pseudocode of format-spec/adaptive.md, word for word and with no regard for speed. */
final class SpecifiedTree {
    private static final class Node {
        int child = -1;
        long weight;
        int place;

        boolean isLeaf() {
            return child < 0;
        }
    }

    private final Node[] places = new Node[513];
    private final Node[] leaves = new Node[256];
    private final Node nyt = put(new Node(), 512);

    static byte[] encode(byte[] data) {
        SpecifiedTree tree = new SpecifiedTree();
        StringBuilder bits = new StringBuilder();
        for (byte value : data) {
            bits.append(tree.bitsOf(value & 0xFF));
            tree.update(value & 0xFF);
        }
        bits.append("0000000");
        byte[] bytes = new byte[bits.length() / 8];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = (byte) Integer.parseInt(bits.substring(8 * index, 8 * index + 8), 2);
        }
        return bytes;
    }

    private String bitsOf(int value) {
        boolean known = leaves[value] != null;
        String bits = known ? "" : Integer.toBinaryString(256 + value).substring(1);
        for (Node node = known ? leaves[value] : nyt; node.place != 512; node = parentOf(node.place)) {
            bits = node.place % 2 + bits;
        }
        return bits;
    }

    private void update(int value) {
        Node last = null;
        Node node = leaves[value];
        if (node == null) {
            int split = nyt.place;
            put(nyt, split - 2);
            last = put(new Node(), split - 1);
            leaves[value] = last;
            node = put(new Node(), split);
            node.child = split - 2;
        } else {
            int highest = 512;
            while (!places[highest].isLeaf() || places[highest].weight != node.weight) {
                highest--;
            }
            exchange(node, places[highest]);
            if (node.place == nyt.place + 1) {
                last = node;
                node = parentOf(node.place);
            }
        }
        while (node.place != 512) {
            node = slide(node);
        }
        node.weight++;
        if (last != null) {
            last.weight++;
        }
    }

    private Node slide(Node node) {
        int from = node.place;
        long passed = node.isLeaf() ? node.weight : node.weight + 1;
        while (places[node.place + 1].isLeaf() != node.isLeaf() && places[node.place + 1].weight == passed) {
            exchange(node, places[node.place + 1]);
        }
        node.weight++;
        return parentOf(node.isLeaf() ? node.place : from);
    }

    private Node parentOf(int place) {
        int parent = 512;
        while (places[parent].child != place - place % 2) {
            parent--;
        }
        return places[parent];
    }

    private void exchange(Node first, Node second) {
        int place = first.place;
        put(first, second.place);
        put(second, place);
    }

    private Node put(Node node, int place) {
        places[place] = node;
        node.place = place;
        return node;
    }
}
