package org.hufar.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hufar.huffman.CodeLengths;
import org.hufar.model.RefusedException;

/** Reads counts that the user gives in place of data. */
final class Weights {
    /** With at most 256 weights of twelve digits, no cost overflows. */
    private static final String WEIGHT = "[0-9]{1,12}";

    private Weights() {}

    /** Reads {@code a=5,b=9}, or {@code 5,9} for symbols named s1 and s2. A weight of 0 leaves its symbol out. */
    static List<Symbol> parse(String list) throws RefusedException {
        Map<String, String> weights = Assignments.parse(list.contains("=") ? list : named(list), "a=5,b=9");
        if (weights.size() > CodeLengths.SYMBOLS) {
            throw new RefusedException("at most " + CodeLengths.SYMBOLS + " weights can be given");
        }
        List<Symbol> symbols = new ArrayList<>();
        for (Map.Entry<String, String> weight : weights.entrySet()) {
            if (!weight.getValue().matches(WEIGHT)) {
                throw new RefusedException(
                        "the weight of %s is \"%s\"; give a whole number of up to 12 digits (25 for 0.25)"
                                .formatted(Labels.of(weight.getKey()), Labels.of(weight.getValue())));
            }
            symbols.add(new Symbol(symbols.size(), weight.getKey(), Long.parseLong(weight.getValue())));
        }
        return symbols;
    }

    private static String named(String list) {
        String[] weights = list.split(",", -1);
        return IntStream.range(0, weights.length)
                .mapToObj(index -> "s" + (index + 1) + "=" + weights[index])
                .collect(Collectors.joining(","));
    }
}
