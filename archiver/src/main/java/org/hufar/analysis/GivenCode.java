package org.hufar.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.model.RefusedException;

/** A code that the user wrote down, which may or may not be a prefix code. */
public final class GivenCode {
    /** A character and its bits. */
    public record Word(String symbol, String bits) {
        @Override
        public String toString() {
            return Labels.of(symbol) + "=" + bits;
        }
    }

    /** Two words, of which the second starts with the first or equals it. */
    public record Clash(Word prefix, Word word) {
        @Override
        public String toString() {
            return prefix + (prefix.bits().equals(word.bits()) ? " is the same as " : " is a prefix of ") + word;
        }
    }

    private final Map<String, Word> bySymbol;
    private final NavigableMap<String, Word> byBits = new TreeMap<>();

    private GivenCode(Map<String, Word> bySymbol) {
        this.bySymbol = bySymbol;
        bySymbol.values().forEach(word -> byBits.put(word.bits(), word));
    }

    /** Reads a list such as {@code A=0,B=10,C=11}. */
    public static GivenCode parse(String list) throws RefusedException {
        Map<String, Word> words = new LinkedHashMap<>();
        for (Map.Entry<String, String> item :
                Assignments.parse(list, "A=0,B=10,C=11").entrySet()) {
            String symbol = item.getKey();
            if (symbol.codePointCount(0, symbol.length()) != 1) {
                throw new RefusedException("the symbol " + Labels.of(symbol) + " must be a single character");
            }
            if (!item.getValue().matches("[01]+")) {
                throw new RefusedException("the code of " + Labels.of(symbol) + " must be one or more of 0 and 1");
            }
            words.put(symbol, new Word(symbol, item.getValue()));
        }
        return new GivenCode(words);
    }

    /** Returns, for each word that has a prefix in the code, the shortest one. A prefix code has no clashes. */
    public List<Clash> clashes() {
        List<Clash> clashes = new ArrayList<>();
        // In dictionary order the words that start with a word follow it directly.
        Word prefix = null;
        for (Word word : bySymbol.values().stream()
                .sorted(Comparator.comparing(Word::bits))
                .toList()) {
            if (prefix != null && word.bits().startsWith(prefix.bits())) {
                clashes.add(new Clash(prefix, word));
            } else {
                prefix = word;
            }
        }
        return clashes;
    }

    /** Returns the bits of a text. */
    public String encode(String text) throws RefusedException {
        StringBuilder bits = new StringBuilder();
        for (String symbol : text.codePoints().mapToObj(Character::toString).toList()) {
            Word word = bySymbol.get(symbol);
            if (word == null) {
                throw new RefusedException("the text has the symbol " + Labels.of(symbol) + ", which the code lacks");
            }
            bits.append(word.bits());
        }
        return bits.toString();
    }

    /** Returns the text that the bits stand for in a prefix code. White space between bits is ignored. */
    public String decode(String spacedBits) throws RefusedException {
        String bits = spacedBits.replaceAll("\\s", "");
        if (!bits.matches("[01]*")) {
            throw new RefusedException("the bits may hold only 0, 1 and spaces");
        }
        StringBuilder text = new StringBuilder();
        int start = 0;
        for (int end = 1; end <= bits.length(); end++) {
            String read = bits.substring(start, end);
            Map.Entry<String, Word> candidate = byBits.ceilingEntry(read);
            if (candidate == null || !candidate.getKey().startsWith(read)) {
                throw new RefusedException("no code starts with " + read + ", found at bit " + (start + 1));
            }
            if (candidate.getKey().equals(read)) {
                text.append(candidate.getValue().symbol());
                start = end;
            }
        }
        if (start < bits.length()) {
            throw new RefusedException("the bits end in the middle of a code: " + bits.substring(start) + " is left");
        }
        return text.toString();
    }
}
