package org.hufar.bits;

import java.util.Arrays;
import org.hufar.model.ArchiveException;

/** A cursor over untrusted bytes, which refuses to pass their end. Fixed-size numbers are little-endian. */
public final class ByteReader {
    private final byte[] bytes;
    private final int limit;
    private int position;

    /** Starts at {@code position} and ends before {@code limit}. */
    public ByteReader(byte[] bytes, int position, int limit) {
        this.bytes = bytes;
        this.position = position;
        this.limit = limit;
    }

    /** Returns the array itself. */
    public byte[] array() {
        return bytes;
    }

    /** Returns how many bytes are left. */
    public int remaining() {
        return limit - position;
    }

    /** Passes over {@code length} bytes and returns where they start in the array. */
    public int take(int length) throws ArchiveException {
        if (length > remaining()) {
            throw new ArchiveException("a field runs past the end of its record");
        }
        position += length;
        return position - length;
    }

    /** Reads an unsigned byte. */
    public int u8() throws ArchiveException {
        return bytes[take(1)] & 0xFF;
    }

    /** Reads four bytes. */
    public int int32() throws ArchiveException {
        return u8() | u8() << 8 | u8() << 16 | u8() << 24;
    }

    /** Reads eight bytes. */
    public long int64() throws ArchiveException {
        return Integer.toUnsignedLong(int32()) | (long) int32() << 32;
    }

    /** Reads a varint from 0 to {@code max}; {@code what} names it in the refusal. */
    public long varint(long max, String what) throws ArchiveException {
        long value = varint();
        if (value < 0 || value > max) {
            throw new ArchiveException(what + " is " + Long.toUnsignedString(value) + ", above the limit of " + max);
        }
        return value;
    }

    /** Reads a varint that is small enough to count things in memory. */
    public int count(int max, String what) throws ArchiveException {
        // Most take one byte, and this much of the work can be inlined into a hot loop.
        int first = position < limit ? bytes[position] : -1;
        if (first >= 0 && first <= max) {
            position++;
            return first;
        }
        return (int) varint(max, what);
    }

    /** Reads a varint whose lowest bit is the sign. */
    public long signedVarint() throws ArchiveException {
        long value = varint();
        return (value >>> 1) ^ -(value & 1);
    }

    private long varint() throws ArchiveException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = u8();
            if (shift == Long.SIZE - 1 && next > 1) {
                throw new ArchiveException("a number does not fit in 64 bits");
            }
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    /** Reads a length and that many bytes, and returns a cursor over them. */
    public ByteReader section(String what) throws ArchiveException {
        int start = take(count(remaining(), what));
        return new ByteReader(bytes, start, position);
    }

    /** Reads a length of at most {@code max} and returns a copy of that many bytes. */
    public byte[] bytes(int max, String what) throws ArchiveException {
        int start = take(count(max, what));
        return Arrays.copyOfRange(bytes, start, position);
    }

    /** Returns how many bytes lie before the next zero byte, or before the end if there is none. */
    public int distanceToZero() {
        int at = position;
        while (at < limit && bytes[at] != 0) {
            at++;
        }
        return at - position;
    }

    /** Refuses bytes that are left over. */
    public void expectEnd() throws ArchiveException {
        if (position != limit) {
            throw new ArchiveException("bytes are left over after its last field");
        }
    }
}
