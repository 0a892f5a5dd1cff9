package org.hufar.analysis;

/**
 * A part of the data, looked at on its own.
 *
 * @param start the position of its first symbol
 * @param end the position after its last
 * @param entropy in bits a symbol
 */
public record EntropyRange(long start, long end, double entropy) {}
