package org.hufar.fs;

import java.io.IOException;
import java.io.InputStream;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.OperationContext;
import org.hufar.io.Spool;
import org.jspecify.annotations.Nullable;

/** A file whose stated size is 0. Those in {@code /proc} have content all the same, which only reading them shows. */
final class UnsizedFile implements DeferredContent {
    /** Some never end. What is cut off here is marked as suspect. */
    private static final long LARGEST = 1L << 30;

    private static final int PAGE = 4096;

    private final Spool spool;
    private boolean whole;
    private @Nullable IOException failure;

    private UnsizedFile(Spool spool) {
        this.spool = spool;
    }

    /** Returns whether a file whose stated size is 0 can be read, and is truly empty. */
    static boolean isEmpty(DiskFile file) {
        try (file) {
            file.open();
            file.read(0, new byte[0], 0, 0, false);
            return file.isUnchanged();
        } catch (IOException unreadable) {
            return false;
        }
    }

    static UnsizedFile empty() {
        UnsizedFile nothing = new UnsizedFile(new Spool());
        nothing.whole = true;
        return nothing;
    }

    /** Reads a file to its end now. A failure is kept for {@link #open}. */
    static UnsizedFile read(DiskFile file, OperationContext context) throws IOException {
        UnsizedFile copy = new UnsizedFile(new Spool(context));
        try (InputStream in = file.stream()) {
            byte[] buffer = new byte[PAGE];
            int count = in.read(buffer);
            for (; count >= 0 && copy.size() < LARGEST; count = in.read(buffer)) {
                context.checkCancelled();
                copy.spool.append(buffer, 0, count);
            }
            copy.whole = count < 0 && file.isUnchanged();
        } catch (IOException unreadable) {
            copy.failure = unreadable;
            copy.close();
        }
        return copy;
    }

    long size() {
        return spool.size();
    }

    @Override
    public void open() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public int read(long position, byte[] buffer, int offset, int length, boolean spare) throws IOException {
        System.arraycopy(spool.read(position, length), 0, buffer, offset, length);
        return length;
    }

    @Override
    public boolean isUnchanged() {
        return whole;
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
