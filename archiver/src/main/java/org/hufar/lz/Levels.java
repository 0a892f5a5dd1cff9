package org.hufar.lz;

import java.util.List;

/** The parser behind each compression level. */
public final class Levels {
    /** More than the fast parsers' tables or the optimal parser's window take. */
    private static final long FIXED_MEMORY = 1 << 20;

    private Levels() {}

    /** Returns a new parser for a level from 1 to 9. */
    public static Parser parser(int level) {
        return switch (level) {
            case 1 -> new SingleProbeParser(6, 14);
            case 2 -> new SingleProbeParser(6, 17);
            case 3 -> new TwoTableParser();
            case 4, 5 -> new LazyParser(1, tables(level));
            case 6, 7 -> new LazyParser(2, tables(level));
            case 8 -> new OptimalParser(48, tables(level));
            default -> new OptimalParser(128, tables(level));
        };
    }

    /** Returns the most memory that a level's parser takes. */
    public static long memory(int level) {
        long memory = FIXED_MEMORY;
        for (RowTable.Shape shape : tables(level)) {
            memory += shape.memory();
        }
        return memory;
    }

    private static List<RowTable.Shape> tables(int level) {
        return switch (level) {
            case 1, 2, 3 -> List.of();
            case 4 -> List.of(rows(5, 4, 18));
            case 5 -> List.of(rows(5, 4, 18), rows(10, 2, 19));
            case 6 -> List.of(rows(5, 8, 20), rows(10, 4, 20));
            case 7 -> List.of(rows(4, 8, 18), rows(6, 16, 21), rows(12, 8, 21));
            case 8 -> List.of(rows(4, 4, 18), rows(6, 8, 21), rows(12, 4, 21));
            default -> List.of(rows(3, 1, 14), rows(4, 4, 18), rows(6, 16, 22), rows(10, 8, 22), rows(20, 8, 22));
        };
    }

    private static RowTable.Shape rows(int hashedBytes, int ways, int slotBits) {
        return new RowTable.Shape(hashedBytes, ways, slotBits);
    }
}
