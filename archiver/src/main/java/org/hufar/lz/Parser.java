package org.hufar.lz;

/** Chooses matches. Its result depends on the block alone, never on an earlier one. For one thread at a time. */
public sealed interface Parser permits SingleProbeParser, TwoTableParser, LazyParser, OptimalParser {
    /** No match starts this close to the end of a block, so that a parser may always read ahead. */
    int MARGIN = 32;

    /** Forgets the last block and takes up the first {@code length} bytes of {@code block}. */
    void start(byte[] block, int length);

    /**
     * Adds the matches that start from {@code from} to before {@code to}. Ranges follow each other.
     *
     * @return where the next range starts: {@code to}, or the end of a match that reaches past it
     */
    int parse(int from, int to, Sequences sequences);
}
