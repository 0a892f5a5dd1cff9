package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.util.Arrays;
import java.util.zip.CRC32C;

/** README.md section 1, notation: takes values from the front of a run of bytes. */
final class Bytes {
    /** The bound on positions, sequence numbers and content offsets. */
    static final long LIMIT = 1L << 62;

    private final byte[] bytes;
    private int position;

    Bytes(byte[] bytes) {
        this.bytes = bytes;
    }

    static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }

    int position() {
        return position;
    }

    boolean usedUp() {
        return position == bytes.length;
    }

    int u8() {
        must(!usedUp(), "the data must not end early");
        return bytes[position++] & 0xFF;
    }

    long u32() {
        long value = 0;
        for (int i = 0; i < 4; i++) {
            value |= (long) u8() << (8 * i);
        }
        return value;
    }

    /** A u64 below {@link #LIMIT}, as all of the format's are. */
    long u64() {
        long value = u32() | u32() << 32;
        must(value >= 0 && value < LIMIT, "a u64 must be below 2^62");
        return value;
    }

    long varint(long most, String what) {
        long value = varintBits();
        must(value >= 0 && value <= most, what + " must be at most " + most);
        return value;
    }

    long svarint() {
        long v = varintBits();
        return (v & 1) == 0 ? v >>> 1 : -(v >>> 1) - 1;
    }

    private long varintBits() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = u8();
            must(shift < 63 || next <= 1, "a varint must have at most 10 bytes and 64 bits");
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    byte[] take(long count) {
        must(count >= 0 && count <= bytes.length - position, "the data must not end early");
        int start = position;
        position += (int) count;
        return Arrays.copyOfRange(bytes, start, position);
    }

    byte[] section() {
        return take(varint(Long.MAX_VALUE, "a section's length"));
    }

    byte[] rest() {
        return take(bytes.length - position);
    }
}
