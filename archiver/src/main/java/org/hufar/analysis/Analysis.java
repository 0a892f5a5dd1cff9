package org.hufar.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hufar.codec.ContextSavings;
import org.hufar.huffman.CanonicalCode;
import org.hufar.huffman.CodeLengths;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Everything that is known about some data, or about a list of weights. */
public final class Analysis {
    /**
     * The two codes of a symbol.
     *
     * @param symbol a symbol that occurs
     * @param classic its path in the classic tree
     * @param canonical its code in the canonical, length-limited form that archives use
     */
    public record Code(Symbol symbol, String classic, String canonical) {}

    private static final int CONTEXT_SAMPLE = 8 << 20;

    private final HuffmanTree tree;
    private final List<Code> codes;
    private final double entropy;
    private final List<EntropyRange> stretches;
    private final @Nullable AdaptiveTrace trace;
    private @Nullable ContextSavings savings;

    private Analysis(List<Symbol> symbols, List<EntropyRange> stretches, @Nullable AdaptiveTrace trace) {
        long[] counts = symbols.stream().mapToLong(Symbol::count).toArray();
        this.tree = new HuffmanTree(symbols);
        this.codes = tabulate(tree, counts);
        this.entropy = SymbolCounter.entropy(counts);
        this.stretches = List.copyOf(stretches);
        this.trace = trace;
    }

    /** Analyzes a list such as {@code a=5,b=9} or {@code 5,9}. */
    public static Analysis ofWeights(String list) throws RefusedException {
        return new Analysis(Weights.parse(list), List.of(), null);
    }

    /** Reads a stream once, in constant memory. A trace, if given, must be fresh and have the same alphabet. */
    public static Analysis of(InputStream data, Alphabet alphabet, @Nullable AdaptiveTrace trace) throws IOException {
        SymbolCounter counter = new SymbolCounter();
        IntConsumer count = counter::add;
        alphabet.scan(data, trace == null ? count : count.andThen(trace::add));
        long[] totals = counter.totals();
        List<Symbol> symbols = IntStream.range(0, alphabet.size())
                .mapToObj(index -> new Symbol(index, alphabet.name(index), totals[index]))
                .toList();
        return new Analysis(symbols, counter.stretches(), trace);
    }

    /** Does the same, and also measures what contexts save on the first 8 MiB. */
    public static Analysis withContexts(InputStream data, Alphabet alphabet, @Nullable AdaptiveTrace trace)
            throws IOException {
        byte[] head = data.readNBytes(CONTEXT_SAMPLE);
        Analysis analysis =
                of(new java.io.SequenceInputStream(new java.io.ByteArrayInputStream(head), data), alphabet, trace);
        analysis.savings = ContextSavings.of(head);
        return analysis;
    }

    /** Returns what contexts save, if that was asked for. */
    public Optional<ContextSavings> savings() {
        return Optional.ofNullable(savings);
    }

    private static List<Code> tabulate(HuffmanTree tree, long[] counts) {
        byte[] lengths = new byte[counts.length];
        int[] canonical = new int[counts.length];
        new CodeLengths().build(counts, CodeLengths.LIMIT, lengths);
        CanonicalCode.assign(lengths, canonical);
        return tree.leaves().stream()
                .sorted(Comparator.comparingLong(Node.Leaf::weight).reversed())
                .map(leaf -> {
                    int index = leaf.symbol().index();
                    return new Code(leaf.symbol(), tree.code(leaf), Bits.of(canonical[index], lengths[index]));
                })
                .toList();
    }

    /** Returns the classic tree. */
    public HuffmanTree tree() {
        return tree;
    }

    /** Returns the tree to draw: the adaptive one, if there is one. */
    public HuffmanTree drawnTree() {
        return trace == null || codes.isEmpty() ? tree : trace.tree();
    }

    /** Returns the symbols that occur, the most frequent first. */
    public List<Code> codes() {
        return codes;
    }

    /** Returns the entropy along the data; nothing for weights. */
    public List<EntropyRange> stretches() {
        return stretches;
    }

    /** Returns what an adaptive coder sent, if that was asked for. */
    public Optional<AdaptiveTrace> trace() {
        return Optional.ofNullable(trace);
    }

    /** Returns the length of the data in symbols. */
    public long symbols() {
        return tree.root().map(Node::weight).orElse(0L);
    }

    /** Returns the order-0 entropy in bits a symbol. */
    public double entropy() {
        return entropy;
    }

    /** Returns the cost of the data in the classic code. */
    public long huffmanBits() {
        return cost(Code::classic);
    }

    /** Returns the cost in the length-limited code, without the table that an archive adds. */
    public long canonicalBits() {
        return cost(Code::canonical);
    }

    /** Returns the shortest length that gives each symbol that occurs a code of its own. */
    public int fixedLength() {
        return codes.size() < 2 ? codes.size() : Integer.SIZE - Integer.numberOfLeadingZeros(codes.size() - 1);
    }

    /** Returns the cost in codes of {@link #fixedLength}. */
    public long fixedBits() {
        return symbols() * fixedLength();
    }

    /** Returns the cost at a byte a symbol. */
    public long originalBits() {
        return symbols() * Byte.SIZE;
    }

    /** Returns the average length of the classic code, or 0 for no data. */
    public double bitsPerSymbol() {
        return codes.isEmpty() ? 0 : (double) huffmanBits() / symbols();
    }

    /** Returns original bits over coded bits, or 1 for no data. */
    public double ratio() {
        return codes.isEmpty() ? 1 : (double) originalBits() / huffmanBits();
    }

    /** Returns 1 - 1 / ratio: the share of the original that the code saves. */
    public double redundancy() {
        return codes.isEmpty() ? 0 : (double) (originalBits() - huffmanBits()) / originalBits();
    }

    private long cost(Function<Code, String> bits) {
        return codes.stream()
                .mapToLong(code -> code.symbol().count() * bits.apply(code).length())
                .sum();
    }
}
