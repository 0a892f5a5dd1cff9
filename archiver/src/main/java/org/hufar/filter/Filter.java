package org.hufar.filter;

import org.hufar.bits.Words;

/**
 * A reversible change to a range of a block. A call's target becomes absolute, so that calls to one function look the same;
 * a sample becomes its difference from the one before. Each is exact on any bytes.
 *
 * @param kind {@link #X86}, {@link #ARM64}, or from {@link #DELTA} on the difference at a distance of 1, 2 and so on
 */
public record Filter(int kind, int start, int end) {
    static final int X86 = 0;
    static final int ARM64 = 1;
    static final int DELTA = 2;

    /** How many kinds there are. */
    static final int KINDS = DELTA + 32;

    /** Only x86 operands of up to 25 bits are changed, and they stay so. */
    private static final int X86_SPARE_BITS = 7;

    private static final int ARM64_CALL = 0b100101;
    static final int ARM64_TARGET_BITS = 26;

    /** Changes the range. */
    public void apply(byte[] block) {
        if (kind < DELTA) {
            moveTargets(block, 1);
            return;
        }
        int distance = kind - DELTA + 1;
        for (int at = end - 1; at >= start + distance; at--) {
            block[at] -= block[at - distance];
        }
    }

    /** Changes it back. */
    public void revert(byte[] block) {
        if (kind < DELTA) {
            moveTargets(block, -1);
            return;
        }
        int distance = kind - DELTA + 1;
        for (int at = start + distance; at < end; at++) {
            block[at] += block[at - distance];
        }
    }

    private void moveTargets(byte[] block, int sign) {
        if (kind == X86) {
            for (int at = nextOperand(block, start, end); at < end; at = nextOperand(block, at + Integer.BYTES, end)) {
                int operand = Words.getInt(block, at);
                if (isNear(operand)) {
                    Words.putInt(block, at, (operand + sign * at) << X86_SPARE_BITS >> X86_SPARE_BITS);
                }
            }
        } else {
            for (int at = start; at <= end - Integer.BYTES; at += Integer.BYTES) {
                int word = Words.getInt(block, at);
                if (isArm64Call(word)) {
                    Words.putInt(
                            block,
                            at,
                            ARM64_CALL << ARM64_TARGET_BITS
                                    | ((word + sign * (at >>> 2)) & ((1 << ARM64_TARGET_BITS) - 1)));
                }
            }
        }
    }

    /**
     * Returns where the next relative operand of x86 starts, or the end: that of a call, or of a load or address that goes by
     * the instruction pointer. Only bytes before an operand decide this, and no filter changes those.
     */
    static int nextOperand(byte[] block, int from, int end) {
        int before = 0;
        for (int at = from; at < end - Integer.BYTES; at++) {
            int value = block[at] & 0xFF;
            if (value == 0xE8 || ((value & 0xC7) == 0x05 && (before == 0x8D || before == 0x8B))) {
                return at + 1;
            }
            before = value;
        }
        return end;
    }

    static boolean isNear(int operand) {
        return operand << X86_SPARE_BITS >> X86_SPARE_BITS == operand;
    }

    static boolean isArm64Call(int word) {
        return word >>> ARM64_TARGET_BITS == ARM64_CALL;
    }
}
