package org.hufar.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hufar.model.ArchiveException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdaptiveTreeTest {
    @ParameterizedTest
    @EnumSource
    void siblingPropertyHoldsAfterEveryUpdate(Update update) {
        for (byte[] data : Samples.varied()) {
            AdaptiveTree tree = new AdaptiveTree(update);
            long[] counts = new long[AdaptiveTree.SYMBOLS + 1];
            for (byte value : data) {
                tree.send(value & 0xFF);
                counts[value & 0xFF]++;
                assertThat(places(tree)
                                .filter(place -> !isSound(tree, place, counts))
                                .findAny())
                        .isEmpty();
            }
        }
    }

    @Test
    void vitterKeepsLeavesBelowInnerNodesOfTheirWeightAndFgkDoesNot() {
        assertThat(Samples.varied()).noneMatch(data -> everPutsALeafAboveItsInnerNodes(Update.VITTER, data));
        assertThat(Samples.varied()).anyMatch(data -> everPutsALeafAboveItsInnerNodes(Update.FGK, data));
    }

    /** The bound is on the paths: spelling out new symbols is left out, as is the static code's table. */
    @Test
    void vitterStaysWithinOneBitASymbolOfTheStaticCode() {
        for (byte[] data : Samples.varied()) {
            AdaptiveTree tree = new AdaptiveTree(Update.VITTER);
            long bits = 0;
            for (byte value : data) {
                bits += depth(tree.send(value & 0xFF));
            }
            assertThat(bits).isLessThan(staticCost(data) + data.length);
        }
    }

    @ParameterizedTest
    @EnumSource
    void fibonacciWeightsMakeAPathLongerThanAnIntAndStillRoundTrip(Update update) throws ArchiveException {
        byte[] data = Samples.fibonacci(34);
        AdaptiveTree tree = new AdaptiveTree(update);
        int deepest = 0;
        for (byte value : data) {
            deepest = Math.max(deepest, depth(tree.send(value & 0xFF)));
        }
        assertThat(deepest).isGreaterThan(Integer.SIZE);

        AdaptiveCoder coder = new AdaptiveCoder(update);
        byte[] coded = new byte[data.length];
        byte[] decoded = new byte[data.length];
        coder.decode(coded, 0, coder.encode(data, data.length, coded, 0, coded.length), decoded, data.length);
        assertThat(Arrays.mismatch(decoded, data)).isEqualTo(-1);
    }

    private static IntStream places(AdaptiveTree tree) {
        return IntStream.rangeClosed(tree.placeOf(AdaptiveTree.NYT), AdaptiveTree.ROOT);
    }

    private static boolean isSound(AdaptiveTree tree, int place, long[] counts) {
        int node = tree.node(place);
        long weight = tree.weight(place);
        if (place < AdaptiveTree.ROOT && weight > tree.weight(place + 1)) {
            return false;
        }
        return node < 0
                ? weight == counts[~node] && tree.placeOf(~node) == place
                : node % 2 == 0 && node + 1 < place && weight == tree.weight(node) + tree.weight(node + 1);
    }

    private static boolean everPutsALeafAboveItsInnerNodes(Update update, byte[] data) {
        AdaptiveTree tree = new AdaptiveTree(update);
        for (byte value : data) {
            tree.send(value & 0xFF);
            if (places(tree)
                    .skip(1)
                    .anyMatch(place -> tree.node(place) < 0
                            && tree.node(place - 1) >= 0
                            && tree.weight(place) == tree.weight(place - 1))) {
                return true;
            }
        }
        return false;
    }

    private static int depth(long markedPath) {
        return Long.toBinaryString(markedPath).length() - 1;
    }

    private static long staticCost(byte[] data) {
        Map<Byte, Long> counts = new HashMap<>();
        for (byte value : data) {
            counts.merge(value, 1L, Long::sum);
        }
        PriorityQueue<Long> heap = new PriorityQueue<>(counts.values());
        long cost = 0;
        while (heap.size() > 1) {
            long merged = heap.remove() + heap.remove();
            cost += merged;
            heap.add(merged);
        }
        return cost;
    }
}
