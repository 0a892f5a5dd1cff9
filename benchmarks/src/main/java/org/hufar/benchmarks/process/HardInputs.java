package org.hufar.benchmarks.process;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hufar.bench.Rounds;
import org.hufar.benchmarks.rig.Figures;
import org.hufar.benchmarks.rig.Grid;
import org.hufar.bits.ByteWriter;
import org.hufar.codec.BlockDecoder;
import org.hufar.codec.BlockEncoder;
import org.hufar.codec.WireMethod;
import org.hufar.model.Compression;
import org.hufar.model.Method;

/** Times the block encoder on inputs that make match finders crawl. In process, since start-up would hide the result. */
final class HardInputs {
    private static final int WARM_UP_BYTES = 1 << 20;

    private HardInputs() {}

    static Grid measure(List<Integer> levels, int size, int runs) throws IOException {
        Grid table = new Grid("Hard inputs, MB/s on one thread");
        for (Map.Entry<String, byte[]> input : inputs(size).entrySet()) {
            for (int level : levels) {
                String speed = Figures.fixed(size / 1e6 / seconds(input.getValue(), level, runs), 1);
                System.err.println(input.getKey() + ", level " + level + ": " + speed + " MB/s");
                table.put(input.getKey(), "-" + level, speed);
            }
        }
        return table;
    }

    private static double seconds(byte[] input, int level, int runs) throws IOException {
        BlockEncoder encoder = new BlockEncoder(Method.LZ, level);
        ByteWriter out = new ByteWriter();
        int blockSize = Compression.DEFAULT.withLevel(level).blockSize();
        encoder.encode(input, Math.min(input.length, WARM_UP_BYTES), out);
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            long nanoseconds = 0;
            for (int from = 0; from < input.length; from += blockSize) {
                byte[] block = Arrays.copyOfRange(input, from, Math.min(input.length, from + blockSize));
                long start = System.nanoTime();
                WireMethod method = encoder.encode(block, block.length, out);
                nanoseconds += System.nanoTime() - start;
                if (method != WireMethod.STORE) {
                    requireRoundTrip(block, method, out);
                }
            }
            seconds.add(nanoseconds / 1e9);
        }
        return Rounds.median(seconds);
    }

    private static void requireRoundTrip(byte[] block, WireMethod method, ByteWriter stored) throws IOException {
        byte[] decoded = new byte[block.length + BlockDecoder.SLACK];
        new BlockDecoder().decode(method, stored.reserve(BlockDecoder.SLACK), stored.size(), decoded, block.length);
        if (!Arrays.equals(block, 0, block.length, decoded, 0, block.length)) {
            throw new IOException("a hard input did not come back the same");
        }
    }

    private static Map<String, byte[]> inputs(int size) {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, byte[]> inputs = new LinkedHashMap<>();
        inputs.put("one run", new byte[size]);
        inputs.put("runs of up to 4,000", runs(size, random));
        inputs.put("period 2", periodic(size, 2));
        inputs.put("period 7", periodic(size, 7));
        byte[] blemished = periodic(size, 7);
        for (int count = 0; count < size / 200; count++) {
            blemished[random.nextInt(size)] = (byte) random.nextInt();
        }
        inputs.put("period 7, one byte in 200 changed", blemished);
        byte[] letters = new byte[size];
        for (int at = 0; at < size; at++) {
            letters[at] = (byte) ('a' + random.nextInt(2));
        }
        inputs.put("two-letter random text", letters);
        return inputs;
    }

    private static byte[] runs(int size, SplittableRandom random) {
        byte[] bytes = new byte[size];
        for (int from = 0; from < size; ) {
            int to = Math.min(size, from + 1 + random.nextInt(4000));
            Arrays.fill(bytes, from, to, (byte) random.nextInt(4));
            from = to;
        }
        return bytes;
    }

    private static byte[] periodic(int size, int period) {
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; at++) {
            bytes[at] = (byte) ('a' + at % period);
        }
        return bytes;
    }
}
