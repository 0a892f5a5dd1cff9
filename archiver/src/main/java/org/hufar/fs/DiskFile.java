package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import org.hufar.entry.DeferredContent;
import org.hufar.io.Transfers;
import org.jspecify.annotations.Nullable;

/** A file's content as the walk found it, and whether it stayed that way. */
final class DiskFile implements DeferredContent {
    private static final Set<OpenOption> FOLLOWING = Set.of(StandardOpenOption.READ);
    private static final Set<OpenOption> NOT_FOLLOWING = Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);

    private final Path path;
    private final Stat stat;
    private final boolean followLinks;
    private @Nullable FileChannel channel;
    private volatile boolean grew;

    DiskFile(Path path, Stat stat, boolean followLinks) {
        this.path = path;
        this.stat = stat;
        this.followLinks = followLinks;
    }

    @Override
    public void open() throws IOException {
        channel = FileChannel.open(path, followLinks ? FOLLOWING : NOT_FOLLOWING);
    }

    /** Opens the file for reading once, from start to end. */
    InputStream stream() throws IOException {
        return Files.newInputStream(path, followLinks ? Stat.FOLLOW : Stat.NO_FOLLOW);
    }

    // Asking for one byte too many catches a file that has grown, whatever its stated size.
    @Override
    public int read(long position, byte[] buffer, int offset, int length) throws IOException {
        int count = Transfers.read(
                requireNonNull(channel), position, buffer, offset, length, position + length == stat.size() ? 1 : 0);
        if (count > length) {
            grew = true;
        }
        return Math.min(count, length);
    }

    @Override
    public boolean isUnchanged() {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            return !grew
                    && now.size() == stat.size()
                    && now.lastModifiedTime().equals(stat.modified())
                    && Objects.equals(now.fileKey(), stat.key());
        } catch (IOException vanished) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
            channel = null;
        }
    }
}
