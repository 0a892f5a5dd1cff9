package org.hufar.lz;

import java.util.List;

/** The parser behind each compression level. */
public final class Levels {
    /** More than the fast parsers' tables or the optimal parser's window take. */
    private static final long FIXED_MEMORY = 2 << 20;

    private Levels() {}

    /** Returns a new parser for a level from 1 to 9. */
    public static Parser parser(int level) {
        return switch (level) {
            case 1 -> new SingleProbeParser(15);
            case 2 -> new SingleProbeParser(17);
            case 3 -> new TwoTableParser();
            case 4 -> new LazyParser(1, ladder(level));
            case 5, 6 -> new LazyParser(2, ladder(level));
            case 7 -> new OptimalParser(48, 3 * Prices.BIT, ladder(level));
            case 8 -> new OptimalParser(64, 2 * Prices.BIT, ladder(level));
            default -> new OptimalParser(96, Prices.BIT / 2, ladder(level));
        };
    }

    /** Returns the most memory that a level's parser takes. */
    public static long memory(int level) {
        long memory = FIXED_MEMORY;
        for (GramTable.Shape shape : ladder(level)) {
            memory += shape.memory();
        }
        return memory;
    }

    /** Longer strings are more various and worth reaching further for, so their tables are larger. */
    private static List<GramTable.Shape> ladder(int level) {
        return switch (level) {
            case 1, 2, 3 -> List.of();
            case 4 -> List.of(rung(5, 17), rung(8, 19));
            case 5 -> List.of(rung(5, 17), rung(8, 19), rung(14, 19));
            case 6, 7 -> List.of(rung(4, 16), rung(6, 19), rung(9, 20), rung(16, 20));
            case 8 -> List.of(rung(4, 16), rung(5, 18), rung(7, 20), rung(10, 21), rung(18, 21));
            default ->
                List.of(
                        rung(3, 14),
                        rung(4, 16),
                        rung(5, 18),
                        rung(6, 20),
                        rung(8, 21),
                        rung(10, 22),
                        rung(14, 22),
                        rung(24, 22));
        };
    }

    private static GramTable.Shape rung(int length, int indexBits) {
        return new GramTable.Shape(length, indexBits);
    }
}
