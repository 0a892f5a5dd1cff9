package org.hufar.context;

import static org.hufar.context.ContextMap.VALUES;

import java.util.Arrays;

/**
 * Finds a good {@link ContextMap} for samples. Cells first get types by their symbols alone. Then the contexts are clustered,
 * the cells move to the types that now suit them, and so on.
 */
public final class ContextModeller {
    /**
     * How hard to try.
     *
     * @param types the most types
     * @param codes the most codes, which is no fewer
     * @param rounds how often the cells move once there are contexts
     */
    public record Effort(int types, int codes, int rounds) {
        /** One code for all. */
        public static final Effort NONE = new Effort(1, 1, 0);
    }

    /** Fewer samples than this cannot pay for a second code. */
    private static final int FEWEST = 200;

    private static final int SAMPLES_FOR_A_TYPE = 2000;
    private static final int PLAIN_ROUNDS = 3;

    /** What a type costs beside its code, in bits, and the price of a change of type. */
    private static final int TYPE_BITS = 600;

    private static final int CHANGE = 14 * Costs.BIT;

    private final Samples samples;
    private final byte[] rowTypes;
    private final int[] costs;
    private int types;

    private ContextModeller(Samples samples, int types) {
        this.samples = samples;
        this.types = types;
        rowTypes = new byte[samples.rows];
        costs = new int[samples.rows * types];
        for (int row = 0; row < samples.rows; row++) {
            rowTypes[row] = (byte) ((long) samples.start(row) * types / samples.count);
        }
    }

    /** Returns the map for the samples of a chunk of so many cells. */
    public static ContextMap model(Samples samples, int cells, Effort effort) {
        if (samples.count < FEWEST || effort.codes == 1) {
            return ContextMap.single(cells);
        }
        return new ContextModeller(samples, Math.min(effort.types, 1 + samples.count / SAMPLES_FOR_A_TYPE))
                .model(cells, effort);
    }

    private ContextMap model(int cells, Effort effort) {
        for (int round = 0; round < PLAIN_ROUNDS && types > 1; round++) {
            moveBySymbols(round == PLAIN_ROUNDS - 1);
        }
        ContextClustering clustering = new ContextClustering(samples, rowTypes, types, effort.codes);
        for (int round = 0; round < effort.rounds && types > 1; round++) {
            moveByContexts(clustering);
            clustering = new ContextClustering(samples, rowTypes, types, effort.codes);
        }
        clustering.clusters.merge(0);
        clustering.clusters.chain();
        clustering.assign();
        byte[] cellTypes = new byte[cells];
        for (int row = 0; row < samples.rows; row++) {
            Arrays.fill(
                    cellTypes,
                    row == 0 ? 0 : samples.cells[row],
                    row + 1 < samples.rows ? samples.cells[row + 1] : cells,
                    rowTypes[row]);
        }
        return new ContextMap(cellTypes, clustering.features, clustering.codes, clustering.clusters.size());
    }

    private void moveBySymbols(boolean merging) {
        Clusters clusters = new Clusters(types);
        for (int row = 0; row < samples.rows; row++) {
            count(row, clusters.get(rowTypes[row]));
        }
        if (merging) {
            clusters.merge(TYPE_BITS);
        }
        types = clusters.size();
        int[] prices = clusters.prices();
        Arrays.fill(costs, 0);
        for (int row = 0; row < samples.rows; row++) {
            costBySymbols(row, prices);
        }
        move();
    }

    private void count(int row, int[] counts) {
        for (int at = samples.start(row); at < samples.ends[row]; at++) {
            counts[samples.symbols[at] & 0xFF]++;
        }
    }

    private void costBySymbols(int row, int[] prices) {
        int types = this.types;
        for (int at = samples.start(row); at < samples.ends[row]; at++) {
            int first = (samples.symbols[at] & 0xFF) * types;
            for (int type = 0; type < types; type++) {
                costs[row * types + type] += prices[first + type];
            }
        }
    }

    private void moveByContexts(ContextClustering clustering) {
        int[] prices = clustering.clusters.prices();
        for (int type = 0; type < types; type++) {
            for (int row = 0; row < samples.rows; row++) {
                costs[row * types + type] = costByContexts(row, type, clustering, prices);
            }
        }
        dropUselessTypes(clustering);
        move();
    }

    private int costByContexts(int row, int type, ContextClustering clustering, int[] prices) {
        byte[] symbols = samples.symbols;
        int[] features = samples.features;
        byte[] codes = clustering.codes;
        int columns = clustering.clusters.size();
        int shift = Byte.SIZE * clustering.features[type];
        int cost = 0;
        for (int at = samples.start(row), end = samples.ends[row]; at < end; at++) {
            cost += prices[
                    (symbols[at] & 0xFF) * columns + (codes[type * VALUES + ((features[at] >>> shift) & 0xFF)] & 0xFF)];
        }
        return cost;
    }

    /** Prices a type out if another would serve its cells for less than its map costs. */
    private void dropUselessTypes(ContextClustering clustering) {
        long[][] under = new long[types][types];
        for (int row = 0; row < samples.rows; row++) {
            for (int type = 0; type < types; type++) {
                under[rowTypes[row]][type] += costs[row * types + type];
            }
        }
        boolean[] dropped = new boolean[types];
        for (int type = 0; type < types; type++) {
            for (int other = 0; other < types; other++) {
                dropped[type] |= other != type
                        && !dropped[other]
                        && under[type][other] - under[type][type] < clustering.priceOfType(type);
            }
            for (int row = 0; dropped[type] && row < samples.rows; row++) {
                costs[row * types + type] = Integer.MAX_VALUE / 2;
            }
        }
    }

    /** Gives each cell its cheapest type, and numbers the types that remain. */
    private void move() {
        Viterbi.choose(costs, samples.rows, types, CHANGE, rowTypes, 0);
        byte[] numbers = new byte[types];
        Arrays.fill(numbers, (byte) -1);
        types = 0;
        for (int row = 0; row < samples.rows; row++) {
            if (numbers[rowTypes[row]] < 0) {
                numbers[rowTypes[row]] = (byte) types++;
            }
            rowTypes[row] = numbers[rowTypes[row]];
        }
    }
}
