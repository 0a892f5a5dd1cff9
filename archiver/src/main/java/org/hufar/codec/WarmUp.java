package org.hufar.codec;

import org.hufar.bits.ByteWriter;
import org.hufar.lz.Sequences;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Method;

/**
 * Runs the codec on a small made-up block, so that the JIT compiles it on an idle core while the first files are still
 * being found. Compiling takes several times as long once every core is busy with the uncompiled code.
 */
public final class WarmUp {
    private static final int ENCODED_LENGTH = 32 << 10;
    private static final int ENCODINGS = 6;
    private static final int DECODED_LENGTH = 16 << 10;
    private static final int DECODINGS = 16;
    private static final int LONGEST_MATCH = 132;

    private final byte[] block;
    private final Sequences sequences = new Sequences();
    private int length;
    private int random = 1;

    /** Makes literals and matches of all lengths and distances, since a branch that was never taken is not compiled. */
    private WarmUp(int least) {
        block = new byte[least + 2 * LONGEST_MATCH + BlockDecoder.SLACK];
        sequences.reset(least);
        int offset = 1;
        while (length < least) {
            int literals = length == 0 || next(16) == 0 ? 9 : next(2);
            for (int end = length + literals; length < end; length++) {
                block[length] = (byte) next(1 + next(128));
            }
            int match = 4 + next(next(32) == 0 ? 128 : 16);
            offset = literals > 0 && next(8) == 0 ? offset : 1 + next(next(16) == 0 ? 8 : length);
            sequences.add(length, match, offset);
            for (int end = length + match; length < end; length += Math.min(offset, end - length)) {
                System.arraycopy(block, length - offset, block, length, Math.min(offset, end - length));
            }
        }
    }

    private int next(int bound) {
        random = random * 1_664_525 + 1_013_904_223;
        return (random >>> 12) % bound;
    }

    /** Exercises the encoder, if it is one of the fast ones. The others run long enough not to need it. */
    public static void encoder(Compression compression) {
        if (compression.method() == Method.LZ && compression.level() <= BlockEncoder.LAST_FAST_LEVEL) {
            WarmUp sample = new WarmUp(ENCODED_LENGTH);
            BlockEncoder encoder = new BlockEncoder(Method.LZ, compression.level());
            ByteWriter out = new ByteWriter();
            for (int round = 0; round < ENCODINGS; round++) {
                encoder.encode(sample.block, sample.length, out);
            }
        }
    }

    /** Exercises the decoder. */
    public static void decoder() {
        WarmUp sample = new WarmUp(DECODED_LENGTH);
        ByteWriter stored = new ByteWriter();
        new BlockEncoder(Method.LZ, 1).writeChunk(sample.block, 0, sample.length, sample.sequences, stored);
        BlockDecoder decoder = new BlockDecoder();
        try {
            for (int round = 0; round < DECODINGS; round++) {
                decoder.decode(
                        WireMethod.LZ, stored.reserve(BlockDecoder.SLACK), stored.size(), sample.block, sample.length);
            }
        } catch (ArchiveException impossible) {
            throw new AssertionError("the sample is a valid block", impossible);
        }
    }
}
