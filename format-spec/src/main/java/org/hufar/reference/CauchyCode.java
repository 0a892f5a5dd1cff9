package org.hufar.reference;

/** recovery.md, "The code": arithmetic in GF(2^16). */
final class CauchyCode {
    private static final int MODULUS = 0x1100B;

    private CauchyCode() {}

    /** C(r, i). Any element to the power 2^16 - 2, which is 2 + 4 + ... + 2^15, is its inverse. */
    static int coefficient(int r, int i) {
        int square = (65504 + r) ^ (i % 65497);
        int inverse = 1;
        for (int k = 1; k < 16; k++) {
            square = multiply(square, square);
            inverse = multiply(inverse, square);
        }
        return inverse;
    }

    /** Adds C(r, i) times the vector to the sum. */
    static void addTerm(byte[] sum, int r, int i, byte[] vector) {
        int coefficient = coefficient(r, i);
        for (int at = 0; at < vector.length; at += 2) {
            int product = multiply(coefficient, (vector[at] & 0xFF) | (vector[at + 1] & 0xFF) << 8);
            sum[at] ^= (byte) product;
            sum[at + 1] ^= (byte) (product >> 8);
        }
    }

    private static int multiply(int a, int b) {
        int product = 0;
        for (int k = 15; k >= 0; k--) {
            product <<= 1;
            product ^= (product >> 16) * MODULUS;
            product ^= ((b >> k) & 1) * a;
        }
        return product;
    }
}
