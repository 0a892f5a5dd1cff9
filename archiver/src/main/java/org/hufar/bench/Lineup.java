package org.hufar.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hufar.bench.coders.BlockCoder;
import org.hufar.bench.coders.Fgk;
import org.hufar.bench.coders.HuffmanOnly;
import org.hufar.bench.coders.Lzw;
import org.hufar.bench.coders.RangeCoder;
import org.hufar.bench.coders.RunLength;
import org.hufar.model.Format;
import org.hufar.model.Method;

/** The rivals that run in this process. */
public final class Lineup {
    /** The name of hufar's default method. */
    public static final String HUFAR = "hufar lz";

    /** The name of zip at its default level. */
    public static final String ZIP = "zip -6";

    private Lineup() {}

    /** Returns the rivals of every race. With {@code scaling}, hufar and zip also run on 2, 4, 8... threads. */
    public static List<Tool> usual(int threads, boolean scaling) {
        List<Tool> tools = new ArrayList<>(hufar(Method.LZ, counts(threads, scaling)));
        tools.addAll(hufar(Method.HUFFMAN, counts(threads, false)));
        tools.addAll(hufar(Method.STORE, counts(threads, false)));
        // Our own DEFLATE encoder, which puts the comparison with zip on equal terms.
        counts(threads, false)
                .forEach(count -> tools.add(
                        new Tool("hufar zip", count, Tool.Kind.HUFAR, new HufarArchiver(Method.LZ, Format.ZIP))));
        tools.add(zip(1, 1));
        counts(threads, scaling).forEach(count -> tools.add(zip(6, count)));
        tools.add(zip(9, 1));
        tools.add(new Tool("tar.gz", 1, Tool.Kind.DEFLATE, new TarGzArchiver()));
        tools.add(new Tool("HUFFMAN_ONLY", 1, Tool.Kind.DEFLATE, new CoderArchiver(HuffmanOnly::new)));
        return tools;
    }

    /** Returns the adaptive coders and the baselines. */
    public static List<Tool> textbook(int threads) {
        List<Tool> tools = new ArrayList<>(hufar(Method.ADAPTIVE, counts(threads, false)));
        tools.add(baseline("adaptive FGK", Fgk::new));
        tools.add(baseline("run-length", RunLength::new));
        tools.add(baseline("LZW", Lzw::new));
        tools.add(baseline("arithmetic", RangeCoder::new));
        return tools;
    }

    private static List<Integer> counts(int threads, boolean scaling) {
        List<Integer> counts = new ArrayList<>();
        for (int count = 1; count < threads; count = scaling ? 2 * count : threads) {
            counts.add(count);
        }
        counts.add(threads);
        return counts;
    }

    private static List<Tool> hufar(Method method, List<Integer> counts) {
        String name = "hufar " + method.name().toLowerCase(Locale.ROOT);
        return counts.stream()
                .map(count -> new Tool(name, count, Tool.Kind.HUFAR, new HufarArchiver(method, Format.HUFAR)))
                .toList();
    }

    private static Tool zip(int level, int threads) {
        return new Tool("zip -" + level, threads, Tool.Kind.DEFLATE, new ZipArchiver(level));
    }

    private static Tool baseline(String name, Supplier<BlockCoder> coders) {
        return new Tool(name, 1, Tool.Kind.BASELINE, new CoderArchiver(coders));
    }
}
