package org.hufar.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Content;
import org.jspecify.annotations.Nullable;

/** Bytes kept for later: in memory while they are few, then in a temporary file that has no name. */
public final class Spool implements Closeable {
    private static final int IN_MEMORY = 8 << 20;

    /** The JDK copies a heap buffer through a direct one of the same size, so large transfers are cut up. */
    private static final int TRANSFER = 256 << 10;

    private final ByteWriter memory = new ByteWriter();
    private @Nullable FileChannel overflow;
    private long size;

    /** Returns how many bytes are kept. */
    public long size() {
        return size;
    }

    /** Adds bytes at the end. */
    public void append(byte[] bytes, int offset, int length) throws IOException {
        int done = Math.min(length, IN_MEMORY - memory.size());
        memory.write(bytes, offset, done);
        while (done < length) {
            done += overflow().write(ByteBuffer.wrap(bytes, offset + done, Math.min(TRANSFER, length - done)));
        }
        size += length;
    }

    /** Returns bytes that were added. */
    public byte[] read(long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        int done = (int) Math.max(0, Math.min(length, IN_MEMORY - position));
        if (done > 0) {
            System.arraycopy(memory.array(), (int) position, bytes, 0, done);
        }
        while (done < length) {
            int count = overflow()
                    .read(ByteBuffer.wrap(bytes, done, Math.min(TRANSFER, length - done)), position + done - IN_MEMORY);
            if (count < 0) {
                throw new EOFException("a temporary file was cut short");
            }
            done += count;
        }
        return bytes;
    }

    /** Writes {@code length} bytes from {@code position} to a content, as the whole of its file. */
    public void copyTo(Content content, long position, long length) throws IOException {
        for (long done = 0; done < length; done += TRANSFER) {
            byte[] bytes = read(position + done, (int) Math.min(TRANSFER, length - done));
            content.write(done, bytes, 0, bytes.length);
        }
    }

    private FileChannel overflow() throws IOException {
        if (overflow == null) {
            overflow = TemporaryFile.open();
        }
        return overflow;
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }
}
