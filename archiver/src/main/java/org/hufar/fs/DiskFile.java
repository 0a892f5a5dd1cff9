package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.Stamp;
import org.hufar.io.Transfers;
import org.jspecify.annotations.Nullable;

/** A file's content as the walk found it, and whether it stayed that way. */
final class DiskFile implements DeferredContent {

    private final Path path;
    private final @Nullable File plain;
    private final Stat stat;
    private final LinkOption[] linkOptions;
    private @Nullable FileInputStream stream;
    private @Nullable FileChannel channel;
    private volatile boolean grew;

    /** What shows later that it has not changed, if anything does. */
    @Nullable
    Stamp stamp;

    /** Takes the file also as {@link PlainFiles} gives it. */
    DiskFile(Path path, @Nullable File plain, Stat stat, LinkOption[] linkOptions) {
        this.path = path;
        this.plain = plain;
        this.stat = stat;
        this.linkOptions = linkOptions;
    }

    @Override
    public void open() throws IOException {
        try {
            stream = plain == null ? null : new FileInputStream(plain);
        } catch (FileNotFoundException unexplained) {
            // NIO fails in the same way, and says why.
            stream = null;
        }
        if (stream == null) {
            channel = FileChannel.open(path, linkOptions);
        }
    }

    /** Opens the file for reading once, from start to end. */
    InputStream stream() throws IOException {
        grew = false;
        return Files.newInputStream(path, linkOptions);
    }

    // Asking for one byte too many catches a file that has grown, whatever its stated size.
    @Override
    public int read(long position, byte[] buffer, int offset, int length, boolean spare) throws IOException {
        boolean isLast = position + length == stat.size();
        int extra = isLast && spare ? 1 : 0;
        int count;
        if (stream != null && length == stat.size()) {
            count = readFully(stream, buffer, offset, length, extra);
            grew = count > length || (count == length && !spare && stream.read() >= 0);
        } else {
            FileChannel file = stream != null ? stream.getChannel() : requireNonNull(channel);
            count = Transfers.read(file, position, buffer, offset, length, extra);
            if (isLast) {
                grew = count > length || (!spare && file.read(ByteBuffer.allocate(1), stat.size()) > 0);
            }
        }
        return Math.min(count, length);
    }

    private static int readFully(InputStream in, byte[] buffer, int offset, int length, int extra) throws IOException {
        int done = 0;
        do {
            int count = in.read(
                    buffer, offset + done, length - done <= PlainFiles.STEP ? length - done + extra : PlainFiles.STEP);
            if (count < 0) {
                break;
            }
            done += count;
        } while (done < length);
        return done;
    }

    @Override
    public boolean isUnchanged() {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class, linkOptions);
            return !grew
                    && now.size() == stat.size()
                    && now.lastModifiedTime().equals(stat.modified())
                    && Objects.equals(now.fileKey(), stat.key());
        } catch (IOException vanished) {
            return false;
        }
    }

    @Override
    public @Nullable Stamp stamp() {
        return stamp;
    }

    @Override
    public void close() throws IOException {
        Closeable open = stream != null ? stream : channel;
        stream = null;
        channel = null;
        if (open != null) {
            open.close();
        }
    }
}
