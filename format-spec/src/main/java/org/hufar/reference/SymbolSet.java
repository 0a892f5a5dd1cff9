package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** context.md section 2: the symbols of one kind in a chunk. */
final class SymbolSet {
    final int total;
    private final int chunkStart;
    private final List<Bytes> streams = new ArrayList<>();
    private final Set<String> seen;
    private byte[] features = new byte[1];
    private int[] types;
    private int[] map = new int[256];

    SymbolSet(Bytes in, StreamKind reader, int chunkStart, int n, Set<String> seen) {
        this.chunkStart = chunkStart;
        this.seen = seen;
        types = new int[(n + 511) / 512];
        int count = in.u8() + 1;
        if (count > 1) {
            features = in.section();
            must(features.length >= 1 && features.length <= 64, "there must be 1 to 64 types");
            for (byte feature : features) {
                must(feature >= 0 && feature <= 3, "a feature must be 0 to 3");
            }
            if (features.length > 1) {
                seen.add("several types");
                types = runs(in, reader, types.length, features.length);
            }
            map = runs(in, reader, 256 * features.length, count);
        }
        long[] lengths = new long[count];
        long sum = 0;
        for (int stream = 0; stream < count; stream++) {
            lengths[stream] = in.varint(Math.min(n, 1 << 22) - sum, "a stream's length");
            sum += lengths[stream];
        }
        for (long length : lengths) {
            streams.add(reader.read(in, length));
        }
        total = (int) sum;
    }

    private static int[] runs(Bytes in, StreamKind reader, int needed, int below) {
        long count = in.varint(needed, "the number of runs");
        Bytes values = reader.read(in, count);
        Bytes repeats = reader.read(in, count);
        int[] result = new int[needed];
        int filled = 0;
        while (!values.usedUp()) {
            int value = values.u8();
            must(value < below, "a run's value must be a type or a stream");
            for (int times = repeats.u8() + 1; times > 0; times--) {
                must(filled < needed, "runs must give exactly the values that are needed");
                result[filled++] = value;
            }
        }
        must(filled == needed, "runs must give exactly the values that are needed");
        return result;
    }

    int take(String kind, int position, int... values) {
        int type = types[(position - chunkStart) / 512];
        if (streams.size() > 1) {
            seen.add(kind + " feature " + features[type]);
        }
        return streams.get(map[256 * type + values[features[type]]]).u8();
    }

    boolean usedUp() {
        return streams.stream().allMatch(Bytes::usedUp);
    }
}
