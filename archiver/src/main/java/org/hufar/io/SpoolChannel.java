package org.hufar.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Reads a spool at any position, and closes it with itself. */
final class SpoolChannel extends ReadOnlyChannel {
    private final Spool spool;
    private long position;
    private boolean open = true;

    SpoolChannel(Spool spool) {
        this.spool = spool;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= spool.size()) {
            return -1;
        }
        int count = (int) Math.min(Math.min(Transfers.STEP, target.remaining()), spool.size() - position);
        target.put(spool.read(position, count));
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long position) {
        if (position < 0) {
            throw new IllegalArgumentException("a position is negative");
        }
        this.position = position;
        return this;
    }

    @Override
    public long size() {
        return spool.size();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        spool.close();
    }
}
