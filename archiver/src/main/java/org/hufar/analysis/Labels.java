package org.hufar.analysis;

import java.util.Locale;
import java.util.stream.Collectors;

/** Makes symbols and names visible, and harmless to a terminal. */
public final class Labels {
    private Labels() {}

    /** Returns the text with its unprintable characters spelled out. A lone space becomes the word. */
    public static String of(String text) {
        return text.equals(" ")
                ? "space"
                : text.codePoints().mapToObj(Labels::ofCharacter).collect(Collectors.joining());
    }

    private static String ofCharacter(int character) {
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default ->
                isPrintable(character)
                        ? Character.toString(character)
                        : String.format(Locale.ROOT, character < 0x80 ? "0x%02X" : "U+%04X", character);
        };
    }

    private static boolean isPrintable(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}
