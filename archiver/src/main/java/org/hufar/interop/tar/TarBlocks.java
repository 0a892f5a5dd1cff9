package org.hufar.interop.tar;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.interop.member.TarProbe;
import org.jspecify.annotations.Nullable;

/** The bytes of a tar, decompressed if need be. After a {@link MalformedInput} nothing more can be read. */
final class TarBlocks {

    private final ReadGuard guard;
    private final Signature format;
    private final @Nullable SeekableByteChannel seekable;
    private final LongConsumer progress;
    private final PushbackInputStream in;
    private final String subject;
    private final byte[] skipped = new byte[1 << 16];
    private long position;
    private boolean broken;

    /** Reads {@code source}, which is a view of {@code file} if there is one. */
    TarBlocks(
            InputStream source,
            @Nullable SeekableByteChannel file,
            Signature format,
            OperationContext context,
            LongConsumer progress) {
        this.guard = new ReadGuard(context);
        this.format = format;
        this.progress = progress;
        this.seekable = format == Signature.TAR ? file : null;
        this.subject = "the " + format.title() + " data";
        InputStream guarded = new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return guard.read(() -> {
                    int count = source.read(bytes, offset, length);
                    progress.accept(Math.max(count, 0));
                    return count;
                });
            }
        };
        this.in = new PushbackInputStream(
                format == Signature.TAR ? guarded : new CompressedStream(guarded, format), TarProbe.RECORD + 1);
    }

    /** Returns, before anything else is read, whether the bytes are those of a tar at all. */
    boolean isTar() throws IOException, MalformedInput {
        if (format == Signature.TAR) {
            return true;
        }
        byte[] head = peek(TarProbe.BLOCK);
        return Signature.of(TarProbe.isZero(head) ? peek(TarProbe.RECORD + 1) : head) == Signature.TAR;
    }

    private byte[] peek(int length) throws IOException, MalformedInput {
        byte[] head = guard.decode(subject, () -> in.readNBytes(length));
        in.unread(head);
        return head;
    }

    /** Returns whether a read has ended in a fault. */
    boolean isBroken() {
        return broken;
    }

    Signature format() {
        return format;
    }

    /** Returns how many bytes of the tar have been passed. */
    long position() {
        return position;
    }

    /** Returns where a position lies in the file, or -1 if compression hides that. */
    long fileOffset(long tarPosition) {
        return format == Signature.TAR ? tarPosition : -1;
    }

    /** Returns the next block, which is short or empty at the end. */
    byte[] nextBlock() throws IOException, MalformedInput {
        byte[] block = new byte[TarProbe.BLOCK];
        int count = readSome(block, TarProbe.BLOCK);
        return count == TarProbe.BLOCK ? block : Arrays.copyOf(block, count);
    }

    byte[] read(int length) throws IOException, MalformedInput {
        byte[] bytes = new byte[length];
        read(bytes, length);
        return bytes;
    }

    void read(byte[] buffer, int length) throws IOException, MalformedInput {
        if (readSome(buffer, length) < length) {
            broken = true;
            throw MalformedInput.truncated();
        }
    }

    /** Reads so many bytes, or fewer at the end. */
    int readSome(byte[] buffer, int length) throws IOException, MalformedInput {
        try {
            int count = guard.decode(subject, () -> in.readNBytes(buffer, 0, length));
            position += count;
            return count;
        } catch (MalformedInput fault) {
            broken = true;
            throw fault;
        }
    }

    void skip(long length) throws IOException, MalformedInput {
        if (seekable != null && length > 0) {
            if (length > seekable.size() - position) {
                broken = true;
                throw MalformedInput.truncated();
            }
            position += length;
            seekable.position(position);
            progress.accept(length);
            return;
        }
        for (long left = length; left > 0; left -= skipped.length) {
            read(skipped, (int) Math.min(left, skipped.length));
        }
    }

    void skipPadding() throws IOException, MalformedInput {
        skip(-position & (TarProbe.BLOCK - 1));
    }
}
