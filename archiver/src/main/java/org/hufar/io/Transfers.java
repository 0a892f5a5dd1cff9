package org.hufar.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads and writes whole ranges of a file. */
public final class Transfers {
    /** The JDK copies a heap buffer through a direct one of the same size, which should stay in the cache. */
    public static final int STEP = 256 << 10;

    private Transfers() {}

    /**
     * Reads until {@code length} bytes have come or the file ends, and returns their number. Up to {@code spare} more
     * are taken if they come in the same call.
     */
    public static int read(FileChannel file, long position, byte[] target, int offset, int length, int spare)
            throws IOException {
        int done = 0;
        do {
            int wanted = length - done <= STEP ? length - done + spare : STEP;
            int count = file.read(ByteBuffer.wrap(target, offset + done, wanted), position + done);
            if (count < 0) {
                break;
            }
            done += count;
        } while (done < length);
        return done;
    }

    public static void write(FileChannel file, long position, byte[] source, int offset, int length)
            throws IOException {
        for (int done = 0; done < length; ) {
            done += file.write(ByteBuffer.wrap(source, offset + done, Math.min(STEP, length - done)), position + done);
        }
    }
}
