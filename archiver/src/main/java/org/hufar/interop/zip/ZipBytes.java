package org.hufar.interop.zip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.ReadGuard;

/** A zip's file, read at any position by any thread. */
record ZipBytes(SeekableByteChannel channel, long size) {
    /** Returns the bytes at an offset as little-endian numbers; fewer where the file ends. */
    ByteBuffer at(long offset, int length) throws IOException {
        byte[] bytes = new byte[offset < 0 ? 0 : (int) Math.max(0, Math.min(length, size - offset))];
        int done = 0;
        for (int count = 0; count >= 0 && done < bytes.length; done += Math.max(0, count)) {
            count = read(offset + done, ByteBuffer.wrap(bytes, done, bytes.length - done));
        }
        return ZipLayout.numbers(done == bytes.length ? bytes : Arrays.copyOf(bytes, done));
    }

    private int read(long position, ByteBuffer target) throws IOException {
        if (channel instanceof FileChannel file) {
            return file.read(target, position);
        }
        synchronized (channel) {
            return channel.position(position).read(target);
        }
    }

    /** Returns a stream of part of the file, whose failures the guard keeps apart from damage. */
    InputStream range(long offset, long length, ReadGuard guard) {
        return new BulkInputStream() {
            private long done;

            @Override
            public int read(byte[] bytes, int at, int wanted) throws IOException {
                int most = (int) Math.min(wanted, length - done);
                int count = done == length
                        ? -1
                        : guard.read(() -> ZipBytes.this.read(offset + done, ByteBuffer.wrap(bytes, at, most)));
                done += Math.max(count, 0);
                return count;
            }
        };
    }
}
