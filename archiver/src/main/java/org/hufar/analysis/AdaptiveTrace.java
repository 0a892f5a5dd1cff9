package org.hufar.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hufar.adaptive.AdaptiveTree;
import org.hufar.adaptive.Update;

/** What an adaptive coder sends. The total covers any amount of input, and the details its beginning. */
public final class AdaptiveTrace {
    /** How many symbols {@link #steps} covers. */
    public static final int MOST_STEPS = 1000;

    /** How many symbols {@link #bits} covers. */
    public static final int MOST_SPELLED = 1_000_000;

    /**
     * The bits of one symbol.
     *
     * @param symbol the symbol's name
     * @param isNew whether this is its first occurrence
     * @param path the way to its leaf, or for a new symbol to the NYT leaf
     * @param fixedCode what follows the path for a new symbol; otherwise empty
     */
    public record Step(String symbol, boolean isNew, String path, String fixedCode) {}

    private final Update update;
    private final Alphabet alphabet;
    private final FixedCode fixedCode;
    private final AdaptiveTree tree;
    private final List<Step> steps = new ArrayList<>();
    private final StringBuilder bits = new StringBuilder();
    private long symbols;
    private long totalBits;

    /** Makes a trace that has seen nothing. */
    public AdaptiveTrace(Update update, Alphabet alphabet, FixedCode fixedCode) {
        this.update = update;
        this.alphabet = alphabet;
        this.fixedCode = fixedCode;
        this.tree = new AdaptiveTree(update);
    }

    void add(int symbol) {
        boolean isNew = !tree.knows(symbol);
        String spelling = isNew ? fixedCode.of(symbol, alphabet.size()) : "";
        long marked = tree.send(symbol);
        totalBits += Long.SIZE - 1 - Long.numberOfLeadingZeros(marked) + spelling.length();
        symbols++;
        if (symbols <= MOST_SPELLED) {
            String path = Bits.afterMarker(marked);
            bits.append(path).append(spelling);
            if (symbols <= MOST_STEPS) {
                steps.add(new Step(alphabet.name(symbol), isNew, path, spelling));
            }
        }
    }

    /** Returns the coder's tree after the last symbol. */
    public HuffmanTree tree() {
        return new HuffmanTree(tree, alphabet);
    }

    /** Returns the update that the coder uses. */
    public Update update() {
        return update;
    }

    /** Returns how many symbols were coded. */
    public long symbols() {
        return symbols;
    }

    /** Returns the length of the whole output. */
    public long totalBits() {
        return totalBits;
    }

    /** Returns the first {@link #MOST_STEPS} symbols, one by one. */
    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** Returns the output for the first {@link #MOST_SPELLED} symbols. */
    public String bits() {
        return bits.toString();
    }
}
