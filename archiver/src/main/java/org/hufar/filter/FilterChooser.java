package org.hufar.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.hufar.bits.Words;

/** Picks filters by content, a piece of a block at a time. For one thread at a time. */
public final class FilterChooser {
    private static final int PIECE = 32 << 10;
    private static final int SHORTEST = 4 << 10;
    private static final int NONE = -1;

    /** Calls are filtered if that makes one more target repeat in so many bytes. It takes less to go on than to start. */
    private static final int BYTES_TO_START = 1024;

    private static final int BYTES_TO_GO_ON = 8192;
    private static final int[] DISTANCES = {1, 2, 3, 4, 6, 8, 12, 16};

    /** Differences must shrink a piece to this many percent, since they also spoil matches with what lies outside it. */
    private static final int PERCENT_TO_START = 80;

    private static final int PERCENT_TO_GO_ON = 92;
    private static final int SEEN_BITS = 14;

    private final ToIntFunction<byte[]> compressedSize;
    private final int[] absolute = new int[1 << SEEN_BITS];
    private final int[] relative = new int[1 << SEEN_BITS];
    private final int[] counts = new int[256];

    /** Makes a chooser that tries differences out with a quick compressor. */
    public FilterChooser(ToIntFunction<byte[]> compressedSize) {
        this.compressedSize = compressedSize;
    }

    /** Returns the filters for the first {@code length} bytes of a block, which it leaves as they are. */
    public List<Filter> choose(byte[] block, int length) {
        Arrays.fill(absolute, 0);
        Arrays.fill(relative, 0);
        List<Filter> filters = new ArrayList<>();
        Filter last = new Filter(NONE, 0, 0);
        for (int from = 0; from <= length - SHORTEST; from += PIECE) {
            Filter next = choose(block, from, Math.min(length, from + PIECE), last.kind());
            boolean goesOn = next.kind() == last.kind() && (next.start() - last.start()) % Integer.BYTES == 0;
            last = goesOn ? new Filter(next.kind(), last.start(), next.end()) : next;
            if (last.kind() != NONE && goesOn) {
                filters.set(filters.size() - 1, last);
            } else if (last.kind() != NONE) {
                filters.add(last);
            }
        }
        return filters;
    }

    private Filter choose(byte[] block, int from, int to, int last) {
        if (x86Gain(block, from, to) > (to - from) / (last == Filter.X86 ? BYTES_TO_GO_ON : BYTES_TO_START)) {
            return new Filter(Filter.X86, from, to);
        }
        // A program may start anywhere in a block, and with it the words of its code.
        for (int start = from; start < from + Integer.BYTES; start++) {
            if (arm64Gain(block, start, to) > (to - from) / (last == Filter.ARM64 ? BYTES_TO_GO_ON : BYTES_TO_START)) {
                return new Filter(Filter.ARM64, start, to);
            }
        }
        return new Filter(difference(block, from, to, last), from, to);
    }

    private int x86Gain(byte[] block, int from, int to) {
        int gain = 0;
        for (int at = Filter.nextOperand(block, from, to);
                at < to;
                at = Filter.nextOperand(block, at + Integer.BYTES, to)) {
            int operand = Words.getInt(block, at);
            gain += Filter.isNear(operand) ? repeats(absolute, operand + at) - repeats(relative, operand) : 0;
        }
        return gain;
    }

    private int arm64Gain(byte[] block, int from, int to) {
        int gain = 0;
        for (int at = from; at <= to - Integer.BYTES; at += Integer.BYTES) {
            int word = Words.getInt(block, at);
            gain += Filter.isArm64Call(word)
                    ? repeats(absolute, (word + (at >>> 2)) | -1 << Filter.ARM64_TARGET_BITS) - repeats(relative, word)
                    : 0;
        }
        return gain;
    }

    private static int repeats(int[] seen, int value) {
        int slot = (value * 0x9E37_79B1) >>> -SEEN_BITS;
        int found = seen[slot] == value ? 1 : 0;
        seen[slot] = value;
        return found;
    }

    /** Tries out the distance whose differences are the most alike, if they are more so than the bytes themselves. */
    private int difference(byte[] block, int from, int to, int last) {
        int best = NONE;
        double least = entropy(block, from, to, 0);
        for (int distance : DISTANCES) {
            int kind = Filter.DELTA + distance - 1;
            double entropy = entropy(block, from, to, distance) * (kind == last ? 0.95 : 1);
            best = entropy < 0.98 * least ? kind : best;
            least = best == kind ? entropy : least;
        }
        if (best == NONE) {
            return NONE;
        }
        byte[] piece = Arrays.copyOfRange(block, from, to);
        int plain = compressedSize.applyAsInt(piece);
        new Filter(best, 0, piece.length).apply(piece);
        return 100 * compressedSize.applyAsInt(piece) < plain * (best == last ? PERCENT_TO_GO_ON : PERCENT_TO_START)
                ? best
                : NONE;
    }

    /** Returns that of a sample of the differences at a distance, or for 0 of the bytes. The step is prime, to meet every column. */
    private double entropy(byte[] block, int from, int to, int distance) {
        Arrays.fill(counts, 0);
        int total = 0;
        for (int at = from + Filter.KINDS; at < to; at += 13) {
            counts[(block[at] - (distance == 0 ? 0 : block[at - distance])) & 0xFF]++;
            total++;
        }
        double entropy = 0;
        for (int count : counts) {
            entropy += count == 0 ? 0 : count * StrictMath.log((double) total / count);
        }
        return entropy;
    }
}
