package org.hufar.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hufar.comparison.coders.BlockCoder;
import org.hufar.comparison.coders.Fgk;
import org.hufar.comparison.coders.HuffmanOnly;
import org.hufar.comparison.coders.Lzw;
import org.hufar.comparison.coders.RangeCoder;
import org.hufar.comparison.coders.RunLength;
import org.hufar.model.Method;

/** The rivals that run in this process. */
public final class Lineup {
    /** The name of hufar's default method. */
    public static final String HUFAR = "hufar lz";

    /** The name of zip at its default level. */
    public static final String ZIP = "zip -6";

    private Lineup() {}

    /** Returns the rivals of every race. With {@code scaling}, hufar and zip also run on 2, 4, 8... threads. */
    public static List<Rival> usual(int threads, boolean scaling) {
        List<Rival> rivals = new ArrayList<>(hufar(Method.LZ, counts(threads, scaling)));
        rivals.addAll(hufar(Method.HUFFMAN, counts(threads, false)));
        rivals.addAll(hufar(Method.STORE, counts(threads, false)));
        rivals.add(zip(1, 1));
        counts(threads, scaling).forEach(count -> rivals.add(zip(6, count)));
        rivals.add(zip(9, 1));
        rivals.add(new Rival("tar.gz", 1, Rival.Kind.DEFLATE, new TarGzArchiver()));
        rivals.add(new Rival("HUFFMAN_ONLY", 1, Rival.Kind.DEFLATE, new CoderArchiver(HuffmanOnly::new)));
        return rivals;
    }

    /** Returns the adaptive coders and the baselines. */
    public static List<Rival> textbook(int threads) {
        List<Rival> rivals = new ArrayList<>(hufar(Method.ADAPTIVE, counts(threads, false)));
        rivals.add(baseline("adaptive FGK", Fgk::new));
        rivals.add(baseline("run-length", RunLength::new));
        rivals.add(baseline("LZW", Lzw::new));
        rivals.add(baseline("arithmetic", RangeCoder::new));
        return rivals;
    }

    private static List<Integer> counts(int threads, boolean scaling) {
        List<Integer> counts = new ArrayList<>();
        for (int count = 1; count < threads; count = scaling ? 2 * count : threads) {
            counts.add(count);
        }
        counts.add(threads);
        return counts;
    }

    private static List<Rival> hufar(Method method, List<Integer> counts) {
        String name = "hufar " + method.name().toLowerCase(Locale.ROOT);
        return counts.stream()
                .map(count -> new Rival(name, count, Rival.Kind.HUFAR, new HufarArchiver(method)))
                .toList();
    }

    private static Rival zip(int level, int threads) {
        return new Rival("zip -" + level, threads, Rival.Kind.DEFLATE, new ZipArchiver(level));
    }

    private static Rival baseline(String name, Supplier<BlockCoder> coders) {
        return new Rival(name, 1, Rival.Kind.BASELINE, new CoderArchiver(coders));
    }
}
