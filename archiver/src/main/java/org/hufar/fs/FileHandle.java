package org.hufar.fs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A file that threads use piece by piece. Shared content can leave very many unfinished, so past a number it is closed between uses. */
final class FileHandle implements Closeable {
    private static final int MOST_KEPT_OPEN = 48;
    private static final AtomicInteger OPEN = new AtomicInteger();

    private final Path path;
    private final OpenOption mode;
    private @Nullable FileChannel channel;
    private int users;

    /** Prepares to open a file when it is first used, unless it is open already. */
    FileHandle(Path path, OpenOption mode, @Nullable FileChannel opened) {
        this.path = path;
        this.mode = mode;
        channel = opened;
        OPEN.addAndGet(opened == null ? 0 : 1);
    }

    /** Returns the channel, which stays open until {@link #release}. */
    synchronized FileChannel acquire() throws IOException {
        if (channel == null) {
            channel = mode == StandardOpenOption.READ
                    ? FileChannel.open(path)
                    : FileChannel.open(path, mode, LinkOption.NOFOLLOW_LINKS);
            OPEN.incrementAndGet();
        }
        users++;
        return channel;
    }

    synchronized void release() throws IOException {
        if (--users == 0 && OPEN.get() > MOST_KEPT_OPEN) {
            close();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            OPEN.decrementAndGet();
            open.close();
        }
    }
}
