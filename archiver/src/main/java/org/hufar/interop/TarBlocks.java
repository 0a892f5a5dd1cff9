package org.hufar.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.hufar.transfer.OperationContext;
import org.jspecify.annotations.Nullable;

/** The bytes of a tar, decompressed if need be. After a {@link MalformedInput} nothing more can be read. */
final class TarBlocks {
    static final int BLOCK = TarConstants.DEFAULT_RCDSIZE;

    /** Tar pads an archive to a multiple of this. */
    static final int RECORD = TarConstants.DEFAULT_BLKSIZE;

    private static final byte[] MAGIC = "ustar".getBytes(UTF_8);

    private final ReadGuard guard;
    private final Signature format;
    private final @Nullable SeekableByteChannel seekable;
    private final LongConsumer progress;
    private final InputStream in;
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
        this.in = format == Signature.TAR ? guarded : new CompressedStream(guarded, format);
    }

    static boolean isHeader(byte[] block) {
        try {
            return block.length >= BLOCK && !isZero(block) && TarUtils.verifyCheckSum(Arrays.copyOf(block, BLOCK));
        } catch (IllegalArgumentException notOctal) {
            return false;
        }
    }

    static boolean hasMagic(byte[] block) {
        int end = TarConstants.MAGIC_OFFSET + MAGIC.length;
        return block.length >= end && Arrays.equals(block, TarConstants.MAGIC_OFFSET, end, MAGIC, 0, MAGIC.length);
    }

    /** Returns whether this is all of an empty tar. A longer run of zeros is more likely a file that was wiped. */
    static boolean isEmptyArchive(byte[] file) {
        return file.length >= 2 * BLOCK && file.length <= RECORD && file.length % BLOCK == 0 && isZero(file);
    }

    static boolean isZero(byte[] bytes) {
        return Arrays.equals(bytes, new byte[bytes.length]);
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
        byte[] block = new byte[BLOCK];
        int count = readSome(block, BLOCK);
        return count == BLOCK ? block : Arrays.copyOf(block, count);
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

    private int readSome(byte[] buffer, int length) throws IOException, MalformedInput {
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
        skip(-position & (BLOCK - 1));
    }
}
