package org.hufar.bits;

import java.util.Arrays;

/** A growing array of bytes, the counterpart of {@link ByteReader}. */
public final class ByteWriter {
    private byte[] bytes = new byte[64];
    private int size;

    /** Returns the array itself, which a later write may replace. */
    public byte[] array() {
        return bytes;
    }

    /** Returns how many bytes were written. */
    public int size() {
        return size;
    }

    /** Moves the end: back to drop bytes, or forward over bytes that were put straight into the array. */
    public void setSize(int size) {
        this.size = size;
    }

    /** Makes room for {@code length} more bytes and returns the array. */
    public byte[] reserve(int length) {
        if (length > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(size + length, bytes.length + bytes.length / 2));
        }
        return bytes;
    }

    /** Writes the lowest byte of {@code value}. */
    public void u8(int value) {
        reserve(1)[size++] = (byte) value;
    }

    /** Writes four bytes. */
    public void int32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += 8) {
            u8(value >>> shift);
        }
    }

    /** Writes eight bytes. */
    public void int64(long value) {
        int32((int) value);
        int32((int) (value >>> 32));
    }

    /** Writes seven bits to a byte, lowest first, with the top bit set on all bytes but the last. */
    public void varint(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            u8((int) rest | 0x80);
            rest >>>= 7;
        }
        u8((int) rest);
    }

    /** Writes a varint whose lowest bit is the sign. */
    public void signedVarint(long value) {
        varint((value << 1) ^ (value >> 63));
    }

    /** Writes bytes as they are. */
    public void write(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, reserve(length), size, length);
        size += length;
    }

    /** Writes a length and then the bytes. */
    public void bytes(byte[] source) {
        varint(source.length);
        write(source, 0, source.length);
    }

    /** Writes the length of {@code section} and then its bytes. */
    public void section(ByteWriter section) {
        varint(section.size);
        write(section.bytes, 0, section.size);
    }

    /** Returns a copy of what was written. */
    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}
