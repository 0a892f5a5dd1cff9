package org.hufar.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Content;
import org.hufar.entry.OperationContext;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/** Bytes kept for later: in memory while they are few, then in a temporary file that only this user can read. */
public final class Spool implements Closeable {
    private static final int IN_MEMORY = 8 << 20;

    private final int inMemory;
    private final ByteWriter memory = new ByteWriter();
    private final boolean confidential;
    private @Nullable SpoolCipher cipher;
    private @Nullable FileChannel overflow;
    private long size;

    /** Starts a spool for records, which are already as secret as their archive. */
    public Spool() {
        this(IN_MEMORY, false);
    }

    /** Starts a spool for content. Its file is encrypted if the operation is confidential. */
    public Spool(OperationContext context) {
        this(IN_MEMORY, context.isConfidential());
    }

    private Spool(int inMemory, boolean confidential) {
        this.confidential = confidential;
        this.inMemory = inMemory;
    }

    /** Returns where temporary files go: {@code TMPDIR}, unless the JVM was given a directory of its own. */
    public static Path directory() {
        String jvms = System.getProperty("java.io.tmpdir");
        String users = System.getenv("TMPDIR");
        boolean chosen = !jvms.equals("/tmp") && !jvms.startsWith("/var/folders/");
        return Path.of(chosen || users == null || users.isEmpty() ? jvms : users);
    }

    /** Returns a temporary file with the rest of a stream, for a reader that must seek. It vanishes when it is closed. */
    public static SeekableByteChannel copyOf(InputStream stream, OperationContext context) throws IOException {
        Spool spool = new Spool(0, context.isConfidential());
        try {
            byte[] buffer = new byte[Transfers.STEP];
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                context.checkCancelled();
                spool.append(buffer, 0, count);
            }
            return spool.confidential ? new SpoolChannel(spool) : spool.overflow();
        } catch (IOException | RuntimeException failure) {
            spool.close();
            throw failure;
        }
    }

    /** Returns how many bytes are kept. */
    public long size() {
        return size;
    }

    /** Adds bytes at the end. */
    public void append(byte[] bytes, int offset, int length) throws IOException {
        int done = Math.min(length, inMemory - memory.size());
        memory.write(bytes, offset, done);
        long at = size + done - inMemory;
        if (done < length && confidential) {
            cipher = cipher != null ? cipher : new SpoolCipher();
            Transfers.write(overflow(), at, cipher.apply(at, bytes, offset + done, length - done), 0, length - done);
        } else if (done < length) {
            Transfers.write(overflow(), at, bytes, offset + done, length - done);
        }
        size += length;
    }

    /** Returns bytes that were added. */
    public byte[] read(long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        int done = (int) Math.max(0, Math.min(length, inMemory - position));
        if (done > 0) {
            System.arraycopy(memory.array(), (int) position, bytes, 0, done);
        }
        if (done < length
                && done + Transfers.read(overflow(), position + done - inMemory, bytes, done, length - done, 0)
                        < length) {
            throw new EOFException("a temporary file was cut short");
        }
        if (done < length && cipher != null) {
            System.arraycopy(
                    cipher.apply(position + done - inMemory, bytes, done, length - done),
                    0,
                    bytes,
                    done,
                    length - done);
        }
        return bytes;
    }

    /** Writes {@code length} bytes from {@code position} to a content, as the whole of its file. */
    public void copyTo(Content content, long position, long length) throws IOException {
        for (long done = 0; done < length; done += Transfers.STEP) {
            byte[] bytes = read(position + done, (int) Math.min(Transfers.STEP, length - done));
            content.write(done, bytes, 0, bytes.length);
        }
    }

    /** Forgets all bytes. */
    public void clear() {
        memory.setSize(0);
        cipher = null;
        size = 0;
    }

    /** On Unix the file has no name even while it is open. */
    private FileChannel overflow() throws IOException {
        try {
            if (overflow == null) {
                overflow = FileChannel.open(
                        Files.createTempFile(directory(), "hufar-", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            return overflow;
        } catch (IOException failure) {
            throw new IOException(
                    "cannot make a temporary file in " + Name.of(directory().toString()) + ": " + Causes.of(failure),
                    failure);
        }
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }
}
