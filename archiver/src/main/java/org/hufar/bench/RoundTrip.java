package org.hufar.bench;

/** One checked round trip: the archive's size, and how long each way took. */
public record RoundTrip(long bytes, double createSeconds, double extractSeconds) {}
