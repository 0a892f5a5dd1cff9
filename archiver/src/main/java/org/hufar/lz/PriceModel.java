package org.hufar.lz;

/** What literals and matches are expected to cost, in the units of {@link Prices}, learnt from those chosen so far. */
final class PriceModel {
    private static final int VARINT_CONTINUES = 0x80;

    private final Prices literals = new Prices();
    private final Prices tokens = new Prices();
    private final Prices offsets = new Prices();
    private final Prices longLengths = new Prices();

    void reset() {
        literals.reset(256);
        tokens.reset(256);
        offsets.reset(Tokens.OFFSET_SYMBOLS);
        longLengths.reset(VARINT_CONTINUES);
    }

    /** Brings the prices up to date with what was learnt. */
    void refresh() {
        literals.refresh();
        tokens.refresh();
        offsets.refresh();
        longLengths.refresh();
    }

    /** Returns the price of a literal that follows {@code run} others. */
    int literal(int literal, int run) {
        return literals.of(literal) + run(run + 1) - run(run);
    }

    /** Returns the price of a match after {@code run} literals, without that of its offset. */
    int match(int run, int length, boolean changesOffset) {
        int price = tokens.of(Tokens.token(run, length) | (changesOffset ? Tokens.CHANGES_OFFSET : 0));
        return length < Tokens.LONG_MATCH ? price : price + varint(length - Tokens.LONG_MATCH);
    }

    /** Returns the price of a recent offset. Only the latest is free. */
    int recentOffset(int rank) {
        return rank == 0 ? 0 : offsets.of(rank - 1);
    }

    int newOffset(int offset) {
        int rawBits = Tokens.rawBitCount(offset);
        return offsets.of(Tokens.offsetSymbol(offset, rawBits)) + Prices.BIT * rawBits;
    }

    private int run(int run) {
        return run < Tokens.LITERAL_MAX ? 0 : varint(run - Tokens.LITERAL_MAX);
    }

    private int varint(int value) {
        return value < VARINT_CONTINUES ? longLengths.of(value) : 16 * Prices.BIT;
    }

    void learnLiteral(int literal) {
        literals.count(literal);
    }

    /** Learns from a match, whose offset symbol is -1 if it has none. */
    void learnMatch(int run, int length, int offsetSymbol) {
        tokens.count(Tokens.token(run, length) | (offsetSymbol < 0 ? 0 : Tokens.CHANGES_OFFSET));
        if (offsetSymbol >= 0) {
            offsets.count(offsetSymbol);
        }
        if (run >= Tokens.LITERAL_MAX) {
            longLengths.count(Math.min(run - Tokens.LITERAL_MAX, VARINT_CONTINUES));
        }
        if (length >= Tokens.LONG_MATCH) {
            longLengths.count(Math.min(length - Tokens.LONG_MATCH, VARINT_CONTINUES));
        }
    }
}
