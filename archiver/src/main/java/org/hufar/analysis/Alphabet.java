package org.hufar.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hufar.huffman.CodeLengths;
import org.hufar.model.RefusedException;

/** The symbols that data is made of: its bytes, or up to 256 chosen characters. */
public final class Alphabet {
    /** All 256 bytes, which is what the archiver codes. */
    public static final Alphabet BYTES = new Alphabet(IntStream.range(0, CodeLengths.SYMBOLS)
            .mapToObj(value -> value < 0x80 ? Character.toString(value) : String.format(Locale.ROOT, "0x%02X", value))
            .toList());

    private static final int BUFFER_SIZE = 1 << 16;

    private final List<String> names;

    private Alphabet(List<String> names) {
        this.names = names;
    }

    /** Reads characters and ranges, such as {@code a-z0-9_}. A hyphen at either end stands for itself. */
    public static Alphabet parse(String ranges) throws RefusedException {
        int[] characters = ranges.codePoints().toArray();
        Set<String> names = new LinkedHashSet<>();
        int index = 0;
        while (index < characters.length) {
            boolean isRange = index + 2 < characters.length && characters[index + 1] == '-';
            addRange(characters[index], characters[isRange ? index + 2 : index], names);
            index += isRange ? 3 : 1;
        }
        if (names.isEmpty()) {
            throw new RefusedException("the alphabet is empty; give characters or ranges, such as a-z");
        }
        return new Alphabet(List.copyOf(names));
    }

    private static void addRange(int first, int last, Set<String> names) throws RefusedException {
        if (first > last) {
            throw new RefusedException("the alphabet's range " + label(first) + "-" + label(last) + " runs backwards");
        }
        for (int character = first; character <= last; character++) {
            if (!names.add(Character.toString(character))) {
                throw new RefusedException("the alphabet has " + label(character) + " twice");
            }
            if (names.size() > CodeLengths.SYMBOLS) {
                throw new RefusedException("an alphabet has at most " + CodeLengths.SYMBOLS + " characters");
            }
        }
    }

    int size() {
        return names.size();
    }

    String name(int index) {
        return names.get(index);
    }

    /** Passes on the index of each symbol in a stream. Characters are read as UTF-8. */
    void scan(InputStream data, IntConsumer symbols) throws IOException {
        if (this != BYTES) {
            scanCharacters(new BufferedReader(new InputStreamReader(data, UTF_8)), symbols);
            return;
        }
        byte[] buffer = new byte[BUFFER_SIZE];
        for (int length = data.read(buffer); length >= 0; length = data.read(buffer)) {
            for (int index = 0; index < length; index++) {
                symbols.accept(buffer[index] & 0xFF);
            }
        }
    }

    private void scanCharacters(Reader text, IntConsumer symbols) throws IOException {
        Map<Integer, Integer> indexes = new HashMap<>();
        names.forEach(name -> indexes.put(name.codePointAt(0), indexes.size()));
        long position = 0;
        for (int unit = text.read(); unit >= 0; unit = text.read()) {
            int character = Character.isHighSurrogate((char) unit)
                    ? Character.toCodePoint((char) unit, (char) text.read())
                    : unit;
            Integer index = indexes.get(character);
            position++;
            if (index == null) {
                throw new RefusedException(
                        "character " + position + " of the input, " + label(character) + ", is not in the alphabet");
            }
            symbols.accept(index);
        }
    }

    private static String label(int character) {
        return Labels.of(Character.toString(character));
    }
}
