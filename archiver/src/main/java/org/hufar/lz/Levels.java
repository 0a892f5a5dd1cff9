package org.hufar.lz;

import java.util.List;
import org.hufar.context.ContextModeller;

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
            default -> new OptimalParser(128, 0, ladder(level));
        };
    }

    /** Returns how hard a level tries to choose codes by context, if it does. */
    public static ContextModeller.Effort effort(int level) {
        return switch (level) {
            case 9 -> new ContextModeller.Effort(32, 256, 1);
            case 8 -> new ContextModeller.Effort(24, 128, 0);
            default -> new ContextModeller.Effort(12, 64, 0);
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
            case 4 -> List.of(rung(5, 17), rung(8, 20));
            case 5 -> List.of(rung(5, 17), rung(8, 20), rung(14, 20));
            case 6, 7 -> List.of(rung(4, 16), rung(6, 19), rung(9, 20), rung(16, 20));
            case 8 -> List.of(rung(4, 16), rung(5, 18), rung(7, 20), rung(10, 21), rung(18, 21));
            default ->
                List.of(
                        rung(3, 16),
                        rung(4, 18),
                        rung(5, 20),
                        rung(6, 21),
                        rung(8, 22),
                        rung(11, 22),
                        rung(16, 23),
                        rung(28, 22));
        };
    }

    private static GramTable.Shape rung(int length, int indexBits) {
        return new GramTable.Shape(length, indexBits);
    }
}
