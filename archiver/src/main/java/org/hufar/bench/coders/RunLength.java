package org.hufar.bench.coders;

import java.util.Arrays;

/** Run-length coding in the manner of PackBits: a control byte announces up to 128 literals, or a run of up to 130. */
public final class RunLength implements BlockCoder {
    private static final int MOST_LITERALS = 128;
    private static final int SHORTEST_RUN = 3;
    private static final int LONGEST_RUN = SHORTEST_RUN + 127;

    /** Makes a coder. */
    public RunLength() {}

    @Override
    public int encode(byte[] source, int length, byte[] target) {
        int out = 0;
        for (int start = 0; start < length; ) {
            int end = start + 1;
            if (startsRun(source, start, length)) {
                while (end < length && end - start < LONGEST_RUN && source[end] == source[start]) {
                    end++;
                }
                target[out++] = (byte) (MOST_LITERALS + end - start - SHORTEST_RUN);
                target[out++] = source[start];
            } else {
                while (end < length && end - start < MOST_LITERALS && !startsRun(source, end, length)) {
                    end++;
                }
                target[out++] = (byte) (end - start - 1);
                System.arraycopy(source, start, target, out, end - start);
                out += end - start;
            }
            start = end;
        }
        return out;
    }

    private static boolean startsRun(byte[] source, int at, int length) {
        return at + SHORTEST_RUN <= length && source[at] == source[at + 1] && source[at] == source[at + 2];
    }

    @Override
    public void decode(byte[] code, int codeLength, byte[] target, int length) {
        int out = 0;
        for (int in = 0; in < codeLength; ) {
            int control = code[in++] & 0xFF;
            int count = control < MOST_LITERALS ? control + 1 : control - MOST_LITERALS + SHORTEST_RUN;
            if (control < MOST_LITERALS) {
                System.arraycopy(code, in, target, out, count);
                in += count;
            } else {
                Arrays.fill(target, out, out + count, code[in++]);
            }
            out += count;
        }
    }
}
