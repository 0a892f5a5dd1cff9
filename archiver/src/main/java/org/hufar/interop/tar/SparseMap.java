package org.hufar.interop.tar;

import java.util.Arrays;
import org.hufar.interop.member.MalformedInput;

/** Where a tar member's stored bytes belong in its file. The rest is zeros. */
final class SparseMap {
    /** The most stretches of data in one file. */
    static final int MOST_EXTENTS = 1 << 20;

    /** The largest sparse file. Its holes cost time but no input, so there must be a bound. */
    static final long LARGEST = 1L << 44;

    private long[] numbers = new long[2];
    private int count;

    /** Returns the map of a file without holes. */
    static SparseMap dense(long size) {
        SparseMap map = new SparseMap();
        map.numbers[1] = size;
        map.count = 2;
        return map;
    }

    /** Adds an offset or a length; they take turns. Past the limit they are only counted, for {@link #check}. */
    void add(long number) {
        if (count < 2 * MOST_EXTENTS) {
            numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
            numbers[count] = number;
        }
        count = Math.min(count + 1, 2 * MOST_EXTENTS + 1);
    }

    /** Checks that the extents are in order, lie inside the file and account for just what is stored. */
    void check(long size, long storedBytes) throws MalformedInput {
        if (count > 2 * MOST_EXTENTS || size > LARGEST) {
            throw MalformedInput.unsupported("it is a sparse file of more than 16 TiB or " + MOST_EXTENTS + " parts");
        }
        long end = 0;
        long data = 0;
        for (int i = 0; i < extents(); i++) {
            if (offset(i) < end || length(i) < 0 || length(i) > size - offset(i)) {
                throw damaged();
            }
            end = offset(i) + length(i);
            data += length(i);
        }
        if (size < 0 || count % 2 != 0 || data != storedBytes) {
            throw damaged();
        }
    }

    static MalformedInput damaged() {
        return MalformedInput.corrupt("its sparse map is damaged");
    }

    int extents() {
        return count / 2;
    }

    long offset(int extent) {
        return numbers[2 * extent];
    }

    long length(int extent) {
        return numbers[2 * extent + 1];
    }
}
