package org.hufar.lz;

/** A parser's result for one chunk: where each match starts, how long it is and how far back it reaches. */
public final class Sequences {
    /** The most matches in a chunk. */
    public static final int MAX_COUNT = 1 << 17;

    /** The most literals in a chunk that has matches. */
    public static final int MAX_LITERALS = 1 << 18;

    /** The numbers of one match. */
    public static final int FIELDS = 3;

    /** Start, length and offset of each match, side by side. */
    int[] fields = new int[0];

    /** How many of the fields are in use. */
    int size;

    /** Empties the list, and makes room for the matches of {@code length} bytes. */
    public void reset(int length) {
        int needed = FIELDS * (length / Tokens.MIN_MATCH + 2);
        if (fields.length < needed) {
            fields = new int[needed];
        }
        size = 0;
    }

    /** Returns the start, length and offset of each match, side by side. */
    public int[] fields() {
        return fields;
    }

    /** Returns how many matches there are. */
    public int count() {
        return size / FIELDS;
    }

    /** Adds a match, which lies after the last. */
    public void add(int start, int length, int offset) {
        fields[size] = start;
        fields[size + 1] = length;
        fields[size + 2] = offset;
        size += FIELDS;
    }
}
