package org.hufar.reference;

/** Takes single bits from bytes, and touches a byte only when it needs a bit of it. */
final class Bits {
    private final Bytes bytes;
    private final boolean highestFirst;
    private int current;
    private int left;

    private Bits(Bytes bytes, boolean highestFirst) {
        this.bytes = bytes;
        this.highestFirst = highestFirst;
    }

    static Bits mostSignificantFirst(Bytes bytes) {
        return new Bits(bytes, true);
    }

    static Bits leastSignificantFirst(Bytes bytes) {
        return new Bits(bytes, false);
    }

    int bit() {
        if (left == 0) {
            current = bytes.u8();
            left = 8;
        }
        left--;
        return (current >> (highestFirst ? left : 7 - left)) & 1;
    }

    /** A number of {@code width} bits, which come in the same order as those of a byte. */
    int number(int width) {
        int value = 0;
        for (int i = 0; i < width; i++) {
            value |= bit() << (highestFirst ? width - 1 - i : i);
        }
        return value;
    }

    /** The bits that remain of the byte last touched. */
    int filling() {
        return number(left);
    }
}
