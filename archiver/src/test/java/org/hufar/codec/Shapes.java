package org.hufar.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.hufar.bits.Words;

/** Seeded data of the shapes that a compressor can get wrong. */
public enum Shapes {
    ONE_SYMBOL,
    ALL_SYMBOLS,
    FIBONACCI,
    RANDOM,
    TWO_LETTERS,
    SHORT_PERIODS,
    WORDS,
    RECORDS,
    X86_CALLS,
    ARM64_CALLS,
    SAMPLES,
    MIXED;

    public byte[] make(int length, long seed) {
        Random random = new Random(seed);
        byte[] data = new byte[length];
        switch (this) {
            case ONE_SYMBOL -> Arrays.fill(data, (byte) random.nextInt());
            case ALL_SYMBOLS -> fill(data, at -> at);
            case FIBONACCI -> fill(data, at -> (int) (Math.log(1 - random.nextDouble()) / Math.log(0.618)));
            case RANDOM -> random.nextBytes(data);
            case TWO_LETTERS -> fill(data, at -> 'a' + random.nextInt(2));
            case SHORT_PERIODS ->
                fill(data, at -> at % 700 <= at / 700 % 20 ? random.nextInt() : data[at - 1 - at / 700 % 20]);
            case RECORDS ->
                fill(
                        data,
                        at -> at < 48 || random.nextInt(7) == 0
                                ? random.nextInt(40)
                                : data[at - (at % 48 < 20 ? 48 : 24)]);
            case X86_CALLS -> {
                fill(data, at -> random.nextInt(16));
                for (int at = 0; at < length - 6; at += 6 + random.nextInt(12)) {
                    data[at] = (byte) 0x8D;
                    data[at + 1] = (byte) (random.nextBoolean() ? 0xE8 : 0x3D);
                    Words.putInt(data, at + 2, 4000 * random.nextInt(50) - at);
                }
            }
            case ARM64_CALLS -> {
                for (int at = random.nextInt(4); at < length - 4; at += 4) {
                    Words.putInt(
                            data,
                            at,
                            random.nextInt(3) > 0
                                    ? random.nextInt(9) << 24
                                    : 0x9400_0000 | ((1000 * random.nextInt(50) - at / 4) & 0x03FF_FFFF));
                }
            }
            case SAMPLES -> fill(data, at -> at < 3 ? 0 : data[at - 3] + random.nextInt(5) - 2);
            case WORDS -> {
                for (int at = 0; at < length; ) {
                    byte[] word = (Long.toString(
                                            new Random(random.nextInt(1 + random.nextInt(500))).nextInt(1 << 30), 36)
                                    + " ")
                            .getBytes(UTF_8);
                    at += paste(word, data, at);
                }
            }
            case MIXED -> {
                for (int at = 0; at < length; ) {
                    int size = 1 + random.nextInt(1 << random.nextInt(18));
                    int from = random.nextInt(at + 1);
                    at += paste(
                            random.nextBoolean()
                                    ? Arrays.copyOfRange(data, from, from + size)
                                    : values()[random.nextInt(ordinal())].make(size, random.nextLong()),
                            data,
                            at);
                }
            }
        }
        return data;
    }

    private static void fill(byte[] data, IntUnaryOperator value) {
        for (int at = 0; at < data.length; at++) {
            data[at] = (byte) value.applyAsInt(at);
        }
    }

    private static int paste(byte[] piece, byte[] data, int at) {
        System.arraycopy(piece, 0, data, at, Math.min(piece.length, data.length - at));
        return piece.length;
    }
}
