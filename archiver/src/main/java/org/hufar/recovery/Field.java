package org.hufar.recovery;

/** Arithmetic in GF(2^16). Addition is exclusive or. */
final class Field {
    /** x^16 + x^12 + x^3 + x + 1, for which x generates every element but zero. */
    private static final int POLYNOMIAL = 0x1100B;

    private static final int ORDER = 65_535;
    private static final long LOWEST_BITS = 0x0001_0001_0001_0001L;

    /** The powers of x, twice over, so that a sum of two logarithms needs no reduction. */
    private static final char[] POWERS = new char[2 * ORDER];

    private static final char[] LOGARITHMS = new char[ORDER + 1];

    static {
        fill(POWERS, LOGARITHMS);
    }

    private Field() {}

    private static void fill(char[] powers, char[] logarithms) {
        int power = 1;
        for (int exponent = 0; exponent < ORDER; exponent++) {
            powers[exponent] = (char) power;
            logarithms[power] = (char) exponent;
            power = (power << 1) ^ (power >>> 15) * POLYNOMIAL;
        }
        System.arraycopy(powers, 0, powers, ORDER, ORDER);
    }

    static int multiply(int left, int right) {
        return left == 0 || right == 0 ? 0 : POWERS[LOGARITHMS[left] + LOGARITHMS[right]];
    }

    /** Returns the inverse of an element other than zero. */
    static int inverse(int element) {
        return POWERS[ORDER - LOGARITHMS[element]];
    }

    /** Multiplies each of the four elements of a word by x. */
    static long timesX(long elements) {
        long carries = (elements >>> 15) & LOWEST_BITS;
        return ((elements << 1) & ~LOWEST_BITS) ^ carries * (POLYNOMIAL & 0xFFFF);
    }
}
