package org.hufar.interop.member;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import org.hufar.io.ReadOnlyChannel;

/** A buffered, read-only view of a file, which reads through a {@link ReadGuard}. */
public final class GuardedChannel extends ReadOnlyChannel {
    private final SeekableByteChannel file;
    private final ReadGuard guard;

    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).limit(0);
    private long bufferStart;
    private long position;

    public GuardedChannel(SeekableByteChannel file, ReadGuard guard) throws IOException {
        this.file = file;
        this.guard = guard;

        this.size = file.size();
    }

    /** Returns the bytes at an offset as little-endian numbers; fewer where the file ends. */
    public ByteBuffer bytesAt(long offset, int length) throws IOException {
        return ByteBuffer.wrap(range(offset, length).readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns a stream of part of the file, good until the next is asked for. */
    private InputStream range(long offset, long length) {
        position(offset);
        return new BulkInputStream() {
            private long left = length;

            @Override
            public int read(byte[] bytes, int at, int wanted) throws IOException {
                if (left == 0) {
                    return -1;
                }
                int count = GuardedChannel.this.read(ByteBuffer.wrap(bytes, at, (int) Math.min(wanted, left)));
                left -= Math.max(count, 0);
                return count;
            }
        };
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= size) {
            return -1;
        }
        if (position < bufferStart || position >= bufferStart + buffer.limit()) {
            bufferStart = position;
            guard.read(() -> file.position(position).read(buffer.clear()));
            if (!buffer.flip().hasRemaining()) {
                return -1;
            }
        }
        int start = (int) (position - bufferStart);
        int count = Math.min(target.remaining(), buffer.limit() - start);
        target.put(buffer.array(), start, count);
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long offset) {
        if (offset < 0) {
            throw new IllegalArgumentException("negative offset");
        }
        position = offset;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    /** Leaves the file open, since a parser that fails closes what it was given, and may be tried again. */
    @Override
    public void close() {}
}
