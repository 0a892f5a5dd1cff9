package org.hufar.context;

import static org.hufar.context.ContextMap.VALUES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** For cells whose types are given, picks each type's feature, and shares out few codes among the many contexts. */
final class ContextClustering {
    /** What it costs when a context has another code than the one before it. */
    private static final int CHANGE = 9 * Costs.BIT;

    /** A new cluster will serve other contexts too, so its first need not repay these bits of its header. */
    private static final int SHARED_BITS = 100;

    final byte[] features;
    final byte[] codes;
    Clusters clusters = new Clusters(0);

    /** For each type, the contexts that occur, in order. */
    private final List<List<Context>> contexts = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Context(int value, int[] counts, int total) {}

    ContextClustering(Samples samples, byte[] rowTypes, int types, int mostCodes) {
        features = new byte[types];
        codes = new byte[types * VALUES];
        int[][] counts = new int[ContextMap.FEATURES * VALUES][VALUES];
        for (int type = 0; type < types; type++) {
            count(samples, rowTypes, type, counts);
            contexts.add(pickFeature(type, counts));
        }
        seed(mostCodes);
        assign();
        clusters.merge(0);
        assign();
    }

    private static void count(Samples samples, byte[] rowTypes, int type, int[][] counts) {
        for (int[] histogram : counts) {
            Arrays.fill(histogram, 0);
        }
        for (int row = 0; row < samples.rows; row++) {
            for (int at = samples.start(row); rowTypes[row] == type && at < samples.ends[row]; at++) {
                int symbol = samples.symbols[at] & 0xFF;
                int features = samples.features[at];
                counts[features & 0xFF][symbol]++;
                counts[VALUES + ((features >>> 8) & 0xFF)][symbol]++;
                counts[2 * VALUES + ((features >>> 16) & 0xFF)][symbol]++;
                counts[3 * VALUES + (features >>> 24)][symbol]++;
            }
        }
    }

    /** Takes the feature whose contexts gain most over one code for the type, and makes that code a cluster. */
    private List<Context> pickFeature(int type, int[][] counts) {
        for (int value = 0; value < VALUES; value++) {
            clusters.add(type, counts[value]);
        }
        int[] prices = new int[VALUES];
        Costs.price(clusters.get(type), prices, 0, 1);
        double[] gains = new double[ContextMap.FEATURES];
        for (int context = 0; context < counts.length; context++) {
            gains[context / VALUES] += Costs.gain(counts[context], prices);
        }
        for (int feature = 1; feature < gains.length; feature++) {
            features[type] = gains[feature] > gains[features[type]] ? (byte) feature : features[type];
        }
        List<Context> used = new ArrayList<>();
        for (int value = 0; value < VALUES; value++) {
            int[] histogram = counts[features[type] * VALUES + value];
            int total = Arrays.stream(histogram).sum();
            if (total > 0) {
                used.add(new Context(value, histogram.clone(), total));
            }
        }
        return used;
    }

    /** From the largest down, a context that no cluster serves well starts one. */
    private void seed(int mostCodes) {
        int[] prices = new int[VALUES * mostCodes];
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            Costs.price(clusters.get(cluster), prices, cluster, mostCodes);
        }
        int[] costs = new int[mostCodes];
        for (Context context : contexts.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(each -> -each.total))
                .toList()) {
            if (clusters.size() == mostCodes) {
                break;
            }
            cost(context, prices, mostCodes, clusters.size(), costs, 0);
            int least = Arrays.stream(costs, 0, clusters.size()).min().orElseThrow();
            if (least > Costs.BIT * (Costs.of(context.counts) - SHARED_BITS)) {
                Costs.price(context.counts, prices, clusters.size(), mostCodes);
                clusters.add(clusters.size(), context.counts);
            }
        }
    }

    private static void cost(Context context, int[] prices, int columns, int used, int[] costs, int at) {
        Arrays.fill(costs, at, at + used, 0);
        for (int symbol = 0; symbol < VALUES; symbol++) {
            int count = context.counts[symbol];
            for (int cluster = 0; count > 0 && cluster < used; cluster++) {
                costs[at + cluster] += count * prices[symbol * columns + cluster];
            }
        }
    }

    /** Gives each context its cheapest cluster, and counts the clusters anew. One that does not occur follows its neighbour. */
    void assign() {
        int count = clusters.size();
        int[] prices = clusters.prices();
        int[] costs = new int[VALUES * count];
        byte[] choices = new byte[VALUES];
        clusters = new Clusters(count);
        for (int type = 0; type < contexts.size(); type++) {
            List<Context> used = contexts.get(type);
            for (int row = 0; row < used.size(); row++) {
                cost(used.get(row), prices, count, count, costs, row * count);
            }
            Viterbi.choose(costs, used.size(), count, CHANGE, choices, 0);
            for (int row = 0; row < used.size(); row++) {
                clusters.add(choices[row] & 0xFF, used.get(row).counts);
                int end = row + 1 < used.size() ? used.get(row + 1).value : VALUES;
                Arrays.fill(
                        codes, type * VALUES + (row == 0 ? 0 : used.get(row).value), type * VALUES + end, choices[row]);
            }
        }
    }

    /** Returns about what a type's part of the map costs. */
    int priceOfType(int type) {
        int price = CHANGE;
        for (int at = type * VALUES + 1; at < (type + 1) * VALUES; at++) {
            price += codes[at] == codes[at - 1] ? 0 : CHANGE;
        }
        return price;
    }
}
