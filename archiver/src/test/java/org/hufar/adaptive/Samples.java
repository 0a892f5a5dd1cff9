package org.hufar.adaptive;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded inputs that are rich in ties, which is where adaptive trees move. */
final class Samples {
    private Samples() {}

    static List<byte[]> varied() {
        Random random = new Random(7);
        List<byte[]> samples = new ArrayList<>();
        for (int alphabet : new int[] {1, 2, 3, 5, 9, 26, 100, 256}) {
            for (int round = 0; round < 12; round++) {
                byte[] data = new byte[1 + random.nextInt(round < 4 ? 2000 : 100)];
                for (int index = 0; index < data.length; index++) {
                    data[index] = (byte)
                            switch (round % 4) {
                                case 0 -> random.nextInt(alphabet);
                                case 1 -> (int) (alphabet * Math.pow(random.nextDouble(), 4));
                                case 2 -> index % alphabet;
                                default -> (int) Math.sqrt(2.0 * index) % alphabet;
                            };
                }
                samples.add(data);
            }
        }
        return samples;
    }

    /** Runs of the lengths 1, 1, 2, 3, 5 and so on, and then the rarest symbol and a new one. */
    static byte[] fibonacci(int symbols) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        int count = 1;
        int next = 1;
        for (int symbol = 0; symbol < symbols; symbol++) {
            byte[] run = new byte[count];
            Arrays.fill(run, (byte) symbol);
            data.writeBytes(run);
            next += count;
            count = next - count;
        }
        data.write(255);
        data.write(0);
        return data.toByteArray();
    }
}
