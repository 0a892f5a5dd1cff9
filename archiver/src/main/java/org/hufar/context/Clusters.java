package org.hufar.context;

import java.util.ArrayList;
import java.util.List;

/** Histograms that each stand for a code. */
final class Clusters {
    private final List<int[]> histograms = new ArrayList<>();

    Clusters(int count) {
        for (int cluster = 0; cluster < count; cluster++) {
            histograms.add(new int[ContextMap.VALUES]);
        }
    }

    int size() {
        return histograms.size();
    }

    int[] get(int cluster) {
        return histograms.get(cluster);
    }

    /** Adds counts to a cluster, which may be the next new one. */
    void add(int cluster, int[] counts) {
        if (cluster == size()) {
            histograms.add(new int[ContextMap.VALUES]);
        }
        int[] sum = get(cluster);
        for (int symbol = 0; symbol < sum.length; symbol++) {
            sum[symbol] += counts[symbol];
        }
    }

    /** Returns a row for each symbol, with its price in each cluster. */
    int[] prices() {
        int[] prices = new int[ContextMap.VALUES * size()];
        for (int cluster = 0; cluster < size(); cluster++) {
            Costs.price(get(cluster), prices, cluster, size());
        }
        return prices;
    }

    /** Merges the pair that gains most, while any gains, if each cluster also costs {@code extra} bits. */
    void merge(double extra) {
        histograms.removeIf(counts -> Costs.of(counts) == 0);
        int count = size();
        double[] alone = new double[count];
        double[][] gains = new double[count][count];
        for (int first = 0; first < count; first++) {
            alone[first] = Costs.of(get(first));
            weigh(first, first, alone, extra, gains);
        }
        while (true) {
            int kept = 0;
            int gone = 0;
            for (int first = 0; first < count; first++) {
                for (int second = 0; second < first && alone[first] > 0; second++) {
                    if (alone[second] > 0 && gains[first][second] > gains[gone][kept]) {
                        gone = first;
                        kept = second;
                    }
                }
            }
            if (gone == kept) {
                break;
            }
            add(kept, get(gone));
            histograms.set(gone, new int[ContextMap.VALUES]);
            alone[gone] = 0;
            alone[kept] = Costs.of(get(kept));
            weigh(kept, count, alone, extra, gains);
        }
        histograms.removeIf(counts -> Costs.of(counts) == 0);
    }

    private void weigh(int cluster, int others, double[] alone, double extra, double[][] gains) {
        for (int other = 0; other < others; other++) {
            if (other != cluster && alone[other] > 0) {
                gains[Math.max(cluster, other)][Math.min(cluster, other)] =
                        alone[cluster] + alone[other] + extra - Costs.ofBoth(get(cluster), get(other));
            }
        }
    }

    /** Orders them so that each resembles the one before, from whose lengths its own are predicted. */
    void chain() {
        int count = size();
        int[] prices = prices();
        List<Integer> left = new ArrayList<>();
        for (int cluster = 0; cluster < count; cluster++) {
            left.add(cluster);
        }
        List<int[]> chain = new ArrayList<>();
        for (int last = 0; !left.isEmpty(); chain.add(get(last))) {
            int nearest = 0;
            int least = Integer.MAX_VALUE;
            for (int index = 0; index < left.size(); index++) {
                int other = left.get(index);
                int distance = 0;
                for (int row = 0; row < prices.length; row += count) {
                    distance += Math.min(3 * Costs.BIT, Math.abs(prices[row + last] - prices[row + other]));
                }
                nearest = distance < least ? index : nearest;
                least = Math.min(least, distance);
            }
            last = left.remove(nearest);
        }
        histograms.clear();
        histograms.addAll(chain);
    }
}
