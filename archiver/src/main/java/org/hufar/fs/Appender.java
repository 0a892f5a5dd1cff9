package org.hufar.fs;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.hufar.format.FileHeader;
import org.hufar.format.SegmentOutput;
import org.hufar.format.SyncMark;
import org.hufar.io.Causes;
import org.hufar.io.Spool;
import org.hufar.io.Transfers;

/** Adds a segment to the end of an archive. Unless that is committed, closing takes back what it wrote, and nothing else. */
public final class Appender implements SegmentOutput, Closeable {
    /** Zeros after what an unfinished update left, so that a record which was cut cannot take in the start of the next. */
    private static final int GAP = SyncMark.SIZE;

    private static final int BUFFER = 64 << 10;

    private final LockedArchive archive;
    private final FileHeader header;
    private final long originalSize;
    private final long start;
    private final OutputStream stream = new BufferedOutputStream(new Positioned(), BUFFER);

    /** What was written before it was known that anything has changed. */
    private final Spool held = new Spool();

    private boolean opened;
    private boolean settled;
    private long position;

    /** Prepares to append to an archive with this header, which may end with the remains of an update. */
    public Appender(LockedArchive archive, FileHeader header, boolean afterRemains) {
        this.archive = archive;
        this.header = header;
        originalSize = archive.bytes().size();
        position = originalSize;
        start = originalSize + (afterRemains ? GAP : 0);
    }

    /** Returns where the segment starts. */
    public long start() {
        return start;
    }

    @Override
    public OutputStream stream() {
        return stream;
    }

    @Override
    public void open() throws IOException {
        if (opened) {
            return;
        }
        opened = true;
        requireUntouched();
        if (!header.equals(header.forUpdates())) {
            // A reader that expects one segment must be warned before there is a snapshot that it would miss.
            writeAt(0, header.forUpdates().encode(), 0, FileHeader.SIZE);
            sync();
        }
        append(new byte[GAP], 0, (int) (start - originalSize));
        for (long at = 0; at < held.size(); at += BUFFER) {
            byte[] bytes = held.read(at, (int) Math.min(BUFFER, held.size() - at));
            append(bytes, 0, bytes.length);
        }
    }

    @Override
    public void barrier() throws IOException {
        stream.flush();
        requireUntouched();
        sync();
    }

    /** Makes the segment final, and returns the archive's size. */
    public long commit() throws IOException {
        barrier();
        settled = true;
        return position;
    }

    /** Where another writer has been at work, nothing may be taken back. */
    private void requireUntouched() throws IOException {
        settled = true;
        archive.requireUntouched(position);
        settled = false;
    }

    private void append(byte[] bytes, int offset, int length) throws IOException {
        writeAt(position, bytes, offset, length);
        position += length;
    }

    private void writeAt(long at, byte[] bytes, int offset, int length) throws IOException {
        try {
            Transfers.write(archive.channel, at, bytes, offset, length);
        } catch (IOException failure) {
            throw labelled(failure);
        }
    }

    private void sync() throws IOException {
        try {
            archive.channel.force(true);
        } catch (IOException failure) {
            throw labelled(failure);
        }
    }

    private IOException labelled(IOException failure) {
        return new IOException(archive.label + ": " + Causes.of(failure), failure);
    }

    @Override
    public void close() throws IOException {
        try (held) {
            // An interrupt closes the channel, which leaves an unfinished update, as a kill does.
            if (opened
                    && !settled
                    && archive.channel.isOpen()
                    && !Thread.currentThread().isInterrupted()) {
                archive.channel.truncate(originalSize);
                sync();
                if (!header.equals(header.forUpdates())) {
                    writeAt(0, header.encode(), 0, FileHeader.SIZE);
                }
            }
        }
    }

    private final class Positioned extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (opened) {
                requireUntouched();
                append(bytes, offset, length);
            } else {
                held.append(bytes, offset, length);
            }
        }
    }
}
