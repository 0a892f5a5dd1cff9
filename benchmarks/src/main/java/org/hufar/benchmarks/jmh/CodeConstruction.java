package org.hufar.benchmarks.jmh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hufar.codec.BlockEncoder;
import org.hufar.huffman.CodeLengths;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Builds one length-limited code an operation, from the histograms of a sample's chunks in turn. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter.
public class CodeConstruction {
    @Param({"source", "text", "binaries"})
    public String corpus;

    private final CodeLengths builder = new CodeLengths();
    private final List<long[]> histograms = new ArrayList<>();
    private final byte[] lengths = new byte[CodeLengths.SYMBOLS];
    private int next;

    /** Counts the chunks, and checks that each gets a complete code for just the bytes that it has. */
    @Setup
    public void prepare() throws IOException {
        for (byte[] chunk : Sample.read(corpus, BlockEncoder.CHUNK)) {
            long[] counts = new long[CodeLengths.SYMBOLS];
            for (byte symbol : chunk) {
                counts[symbol & 0xFF]++;
            }
            histograms.add(counts);
            builder.build(counts, CodeLengths.LIMIT, lengths);
            if (Arrays.stream(counts).filter(count -> count > 0).count() > 1 && !isCompleteFor(counts)) {
                throw new IOException("a chunk of " + corpus + " got a faulty code");
            }
        }
    }

    /** Builds the next code. */
    @Benchmark
    public byte[] build() {
        builder.build(histograms.get(next), CodeLengths.LIMIT, lengths);
        next = (next + 1) % histograms.size();
        return lengths;
    }

    private boolean isCompleteFor(long[] counts) {
        int space = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if ((counts[symbol] > 0) != (lengths[symbol] > 0) || lengths[symbol] > CodeLengths.LIMIT) {
                return false;
            }
            space += lengths[symbol] == 0 ? 0 : 1 << (CodeLengths.LIMIT - lengths[symbol]);
        }
        return space == 1 << CodeLengths.LIMIT;
    }
}
