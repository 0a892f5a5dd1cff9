package org.hufar.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.io.Transfers;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/** An archive's file, read at any position by any thread. A sector that the disk cannot read counts as zeros. */
public final class ArchiveBytes implements Closeable {
    /** The byte that a writer locks. It lies beyond any file, so that readers are not held up where locks are enforced. */
    public static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private static final int SECTOR = 4096;

    private final SeekableByteChannel channel;
    private final long size;
    private final AtomicReference<@Nullable IOException> readFailure;
    private @Nullable Healer healer;
    private volatile @Nullable Mended mended;
    private volatile @Nullable MasterKey key;

    /** An archive as its parity says that it was. */
    public interface Mended {
        /** Returns its size. */
        long size();

        /** Fills a range of {@code target}. */
        void read(long position, byte[] target, int offset, int length) throws IOException;

        /** Returns what is wrong with the file itself. */
        List<Damage> damage();
    }

    /** Looks for parity once damage is met. */
    public interface Healer {
        /** Returns the file mended, or null if nothing can be done for it. */
        @Nullable
        Mended heal(ArchiveBytes file) throws IOException;
    }

    /** Takes over a channel. */
    public ArchiveBytes(SeekableByteChannel channel) throws IOException {
        this(channel, channel.size(), new AtomicReference<>());
    }

    private ArchiveBytes(SeekableByteChannel channel, long size, AtomicReference<@Nullable IOException> readFailure) {
        this.channel = channel;
        this.size = size;
        this.readFailure = readFailure;
    }

    /** Returns the same file as it is on the disk: locked, and never healed. It needs no closing. */
    public ArchiveBytes asStored() {
        return new ArchiveBytes(channel, size, readFailure);
    }

    /** Lets {@link #heal} do something. */
    public synchronized void healWith(Healer healer) {
        this.healer = healer;
    }

    /** Hears that damage was met, and returns whether reads now give mended bytes. Only the first call does any work. */
    public synchronized boolean heal() throws IOException {
        if (healer != null) {
            mended = healer.heal(asStored());
            healer = null;
        }
        return mended != null;
    }

    /** Returns what {@link #heal} has made of the file, or null. */
    public @Nullable Mended mended() {
        return mended;
    }

    /** What is read of an archive, and may meet damage. */
    public interface Reading<T> {
        /** Reads it. */
        T read() throws IOException;
    }

    /** Reads something and, if it is damaged and the archive can be healed, reads it again. */
    public <T> T healing(Reading<T> reading) throws IOException {
        boolean healed = mended != null;
        try {
            return reading.read();
        } catch (ArchiveException flaw) {
            if (healed || flaw.kind() == Damage.Kind.UNSUPPORTED || !heal()) {
                throw flaw;
            }
            return reading.read();
        }
    }

    /** Makes those who read the archive open its records with a key, and accept no others. */
    public void unlock(@Nullable MasterKey key) {
        this.key = key;
    }

    /** Returns the key that it was unlocked with, or null. */
    public @Nullable MasterKey key() {
        return key;
    }

    /** Returns the intact header at an offset, or null. If the archive is unlocked, its label is opened and must be authentic. */
    public @Nullable RecordHeader header(long offset) throws IOException {
        MasterKey master = key;
        byte[] bytes = new byte[RecordHeader.SIZE + (master == null ? 0 : Seal.HEAD)];
        read(offset, bytes, 0, bytes.length);
        RecordHeader header = RecordHeader.parse(bytes, 0);
        return header == null || master == null
                ? header
                : header.objection(Limits.BLOCK) != null
                        ? null
                        : Seal.open(header, master, RunId.NONE, bytes, RecordHeader.SIZE);
    }

    /** Returns the file's size. */
    public long size() {
        Mended view = mended;
        return view == null ? size : view.size();
    }

    /** Returns whether a writer holds the file, or has changed its size since it was opened. */
    public boolean isBeingWritten() throws IOException {
        try (FileLock probe = channel instanceof FileChannel file ? file.tryLock(LOCKED_BYTE, 1, true) : null) {
            return (probe == null && channel instanceof FileChannel) || channel.size() != size;
        } catch (OverlappingFileLockException heldHere) {
            return true;
        } catch (IOException | UnsupportedOperationException noLocks) {
            return channel.size() != size;
        }
    }

    /** Returns why some sector could not be read, or null if all could. */
    public @Nullable IOException readFailure() {
        return readFailure.get();
    }

    /** Returns the bytes from {@code position}: {@code length} of them, or as many as the file has. */
    public byte[] read(long position, int length) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size() - position))];
        read(position, bytes, 0, bytes.length);
        return bytes;
    }

    /** Fills a range of {@code target}. What lies past the end of the file reads as zeros. */
    public void read(long position, byte[] target, int offset, int length) throws IOException {
        Mended view = mended;
        if (view != null) {
            view.read(position, target, offset, length);
            return;
        }
        int step = Transfers.STEP;
        for (int done = 0; done < length; ) {
            int wanted = (int) Math.min(length - done, step - (position + done) % step);
            int count = -1;
            try {
                count = readSome(position + done, ByteBuffer.wrap(target, offset + done, wanted));
            } catch (ClosedChannelException | InterruptedIOException stopped) {
                throw stopped;
            } catch (IOException failure) {
                if (step > SECTOR) {
                    step = SECTOR;
                    continue;
                }
                readFailure.set(failure);
            }
            if (count < 0) {
                Arrays.fill(target, offset + done, offset + done + wanted, (byte) 0);
            }
            done += count < 0 ? wanted : count;
        }
    }

    private int readSome(long position, ByteBuffer target) throws IOException {
        // Reading while interrupted would close the channel for every other thread too.
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("cancelled");
        }
        if (channel instanceof FileChannel file) {
            return file.read(target, position);
        }
        synchronized (channel) {
            return channel.position(position).read(target);
        }
    }

    /** Returns a stream of the bytes from {@code from} to before {@code to}. It needs no closing. */
    public InputStream stream(long from, long to) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read() throws IOException {
                return position < to ? ArchiveBytes.this.read(position++, 1)[0] & 0xFF : -1;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = (int) Math.min(length, to - position);
                ArchiveBytes.this.read(position, target, offset, count);
                position += count;
                return count > 0 || length == 0 ? count : -1;
            }

            @Override
            public long skip(long length) {
                long count = Math.min(length, to - position);
                position += count;
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
