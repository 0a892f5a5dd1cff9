package org.hufar.access;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import org.hufar.catalog.Catalog;
import org.hufar.format.Block;
import org.hufar.format.Extent;
import org.hufar.io.ReadOnlyChannel;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** One file's content, read from its blocks at any position. */
final class EntryChannel extends ReadOnlyChannel {
    private final IndexedArchive archive;
    private final Name name;
    private final Catalog.Item file;
    private final List<Extent> extents;

    /** Where each extent starts in the file. */
    private final long[] starts;

    private long position;
    private volatile boolean closed;
    private @Nullable Block current;

    /** More open files than the cache has blocks must not decode a block for each read, nor exhaust the heap. */
    private SoftReference<byte @Nullable []> currentBytes = new SoftReference<>(null);

    EntryChannel(IndexedArchive archive, Name name, Catalog.Item file) {
        this.archive = archive;
        this.name = name;
        this.file = file;
        extents = file.stored().extents();
        starts = new long[extents.size()];
        for (int index = 1; index < starts.length; index++) {
            starts[index] = starts[index - 1] + extents.get(index - 1).length();
        }
    }

    /** Reads from one block only, so that the bytes ahead of a damaged block arrive before its exception does. */
    @Override
    public synchronized int read(ByteBuffer target) throws IOException {
        long rest = size() - position;
        if (!target.hasRemaining()) {
            return 0;
        }
        if (rest <= 0) {
            return -1;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("cancelled");
        }
        int found = Arrays.binarySearch(starts, position);
        int index = found >= 0 ? found : -found - 2;
        long at = extents.get(index).offset() + position - starts[index];
        Block block = archive.blockAt(file, at);
        byte[] bytes = block.equals(current) ? currentBytes.get() : null;
        if (bytes == null) {
            bytes = archive.decode(block, name);
            current = block;
            currentBytes = new SoftReference<>(bytes);
        }
        int count =
                (int) Math.min(target.remaining(), Math.min(extents.get(index).end(), block.contentEnd()) - at);
        target.put(bytes, (int) (at - block.contentOffset()), count);
        position += count;
        return count;
    }

    @Override
    public synchronized long position() throws IOException {
        requireOpen();
        return position;
    }

    @Override
    public synchronized SeekableByteChannel position(long position) throws IOException {
        requireOpen();
        if (position < 0) {
            throw new IllegalArgumentException("a position cannot be " + position);
        }
        this.position = position;
        return this;
    }

    @Override
    public long size() throws IOException {
        requireOpen();
        return file.stored().entry().size();
    }

    private void requireOpen() throws ClosedChannelException {
        if (!isOpen()) {
            throw new ClosedChannelException();
        }
    }

    @Override
    public boolean isOpen() {
        return !closed && archive.isOpen();
    }

    @Override
    public synchronized void close() {
        closed = true;
        currentBytes.clear();
    }
}
