package org.hufar.lz;

import static org.hufar.lz.ContextTokens.EXACT_LENGTHS;
import static org.hufar.lz.ContextTokens.LOW_MASK;
import static org.hufar.lz.ContextTokens.LOW_WIDTH;
import static org.hufar.lz.ContextTokens.OFFSET_PRECISION;
import static org.hufar.lz.ContextTokens.OFFSET_SYMBOLS;
import static org.hufar.lz.ContextTokens.RECENT;
import static org.hufar.lz.ContextTokens.lengthSymbol;
import static org.hufar.lz.ContextTokens.offsetSymbol;
import static org.hufar.lz.ContextTokens.width;
import static org.hufar.lz.ContextTokens.widthOfLength;

/**
 * What literals and matches are expected to cost as {@link ContextTokens}, in the units of {@link Prices}. It learns from those
 * chosen so far, in contexts like the ones that the codes will have.
 */
final class PriceModel {
    /** An offset's context, by the length of its match. */
    private static final byte[] BY_LENGTH = {0, 0, 0, 1, 2, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5};

    private final LiteralPrices literals = new LiteralPrices(2 * 256);
    private final Prices[] tokens = several(8);
    private final Prices[] offsets = several(BY_LENGTH[Tokens.LONG_MATCH] + 1);
    private final Prices lowBits = new Prices();
    private final Prices longRuns = new Prices();
    private final Prices longLengths = new Prices();

    /** The share of a token's price that its run accounts for. */
    private final Prices shortRuns = new Prices();

    private static Prices[] several(int count) {
        Prices[] prices = new Prices[count];
        java.util.Arrays.setAll(prices, context -> new Prices());
        return prices;
    }

    void reset() {
        literals.reset();
        for (Prices prices : tokens) {
            prices.reset(256);
        }
        for (Prices prices : offsets) {
            prices.reset(OFFSET_SYMBOLS);
        }
        lowBits.reset(1 << LOW_WIDTH);
        longRuns.reset(EXACT_LENGTHS);
        longLengths.reset(EXACT_LENGTHS);
        shortRuns.reset(Tokens.LITERAL_MAX + 1);
    }

    /** Brings the prices up to date with what was learnt. */
    void refresh() {
        for (Prices prices : tokens) {
            prices.refresh();
        }
        for (Prices prices : offsets) {
            prices.refresh();
        }
        lowBits.refresh();
        longRuns.refresh();
        longLengths.refresh();
        shortRuns.refresh();
    }

    /** Returns the context that a match gives the next token. */
    static int contextAfter(int run, int length, int rank) {
        return (run == 0 ? 0 : 1) | (rank == RECENT ? 0 : 2) | (length < 12 ? 0 : 4);
    }

    /** Returns the price of a literal that follows {@code run} others, with what it adds to the price of the run. */
    int literal(byte[] block, int at, int run) {
        return literals.of(contextOfLiteral(block, at, run), block[at] & 0xFF) + run(run + 1) - run(run);
    }

    private static int contextOfLiteral(byte[] block, int at, int run) {
        return (at == 0 ? 0 : block[at - 1] & 0xFF) | (run == 0 ? 256 : 0);
    }

    /** Returns what a run is expected to cost, which is counted before its token is known. */
    int run(int run) {
        return expected(run) + (run < Tokens.LITERAL_MAX ? 0 : number(longRuns, run - Tokens.LITERAL_MAX));
    }

    /** Returns the part of that which the token's real price replaces. */
    int expected(int run) {
        return shortRuns.of(Math.min(run, Tokens.LITERAL_MAX));
    }

    /** Returns the price of a match, without its offset's open bits. The offset symbol is -1 if there is none. */
    int match(int context, int run, int length, int offsetSymbol) {
        int token = Tokens.token(run, length);
        int price = offsetSymbol < 0
                ? tokens[context].of(token)
                : tokens[context].of(token | Tokens.CHANGES_OFFSET)
                        + offsetsFor(length).of(offsetSymbol);
        return length < Tokens.LONG_MATCH ? price : price + number(longLengths, length - Tokens.LONG_MATCH);
    }

    private Prices offsetsFor(int length) {
        return offsets[BY_LENGTH[Math.min(length, Tokens.LONG_MATCH)]];
    }

    /** Returns the price of the bits that a new offset's class leaves open. */
    int openBits(int offset) {
        int width = width(offset - 1, OFFSET_PRECISION);
        return width < LOW_WIDTH
                ? Prices.BIT * width
                : Prices.BIT * (width - LOW_WIDTH) + lowBits.of((offset - 1) & LOW_MASK);
    }

    private static int number(Prices prices, int value) {
        int symbol = lengthSymbol(value);
        return prices.of(symbol) + Prices.BIT * widthOfLength(symbol);
    }

    void learnLiteral(byte[] block, int at, int run) {
        literals.count(contextOfLiteral(block, at, run), block[at] & 0xFF);
    }

    /** Learns from a match, whose offset has this rank among the recent ones. */
    void learnMatch(int context, int run, int length, int offset, int rank) {
        tokens[context].count(Tokens.token(run, length) | (rank == 0 ? 0 : Tokens.CHANGES_OFFSET));
        shortRuns.count(Math.min(run, Tokens.LITERAL_MAX));
        if (rank > 0) {
            offsetsFor(length).count(rank < RECENT ? rank - 1 : offsetSymbol(offset));
        }
        if (rank == RECENT && width(offset - 1, OFFSET_PRECISION) >= LOW_WIDTH) {
            lowBits.count((offset - 1) & LOW_MASK);
        }
        if (run >= Tokens.LITERAL_MAX) {
            longRuns.count(lengthSymbol(run - Tokens.LITERAL_MAX));
        }
        if (length >= Tokens.LONG_MATCH) {
            longLengths.count(lengthSymbol(length - Tokens.LONG_MATCH));
        }
    }
}
