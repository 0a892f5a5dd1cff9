package org.hufar.cli.output;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.concurrent.locks.LockSupport;
import org.hufar.io.Transfers;
import org.jspecify.annotations.Nullable;

/**
 * The process's standard streams, which wait where the plain ones would fail: a parent may have made its pipe or terminal
 * non-blocking. Only a channel tells how much of a write such a descriptor took.
 */
public final class StandardStreams {
    private static final long PAUSE_NANOS = 500_000;

    private StandardStreams() {}

    public static InputStream in() {
        return new BufferedInputStream(new FileInputStream(FileDescriptor.in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                ByteBuffer target = ByteBuffer.wrap(bytes, offset, Math.min(length, Transfers.STEP));
                int count;
                while ((count = getChannel().read(target)) == 0 && length > 0) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
                return count;
            }
        });
    }

    public static OutputStream out(FileDescriptor descriptor) {
        return new FileOutputStream(descriptor) {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes) throws IOException {
                write(bytes, 0, bytes.length);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (ByteBuffer source = ByteBuffer.wrap(bytes, offset, length); source.hasRemaining(); ) {
                    if (getChannel().write(source) == 0) {
                        LockSupport.parkNanos(PAUSE_NANOS);
                    }
                }
            }
        };
    }

    /** Returns whether a write failed because nobody reads any more. The system's words for that depend on the locale. */
    static boolean isBrokenPipe(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.contains("pipe") || message.equals(brokenPipeMessage());
    }

    private static @Nullable String brokenPipeMessage() {
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return null;
        } catch (IOException broken) {
            return broken.getMessage();
        }
    }
}
