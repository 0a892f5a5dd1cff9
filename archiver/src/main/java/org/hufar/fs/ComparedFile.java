package org.hufar.fs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Set;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.transfer.Causes;
import org.hufar.transfer.Content;
import org.hufar.transfer.Run;
import org.jspecify.annotations.Nullable;

/** Compares an entry's content with a file on the disk, byte for byte. */
final class ComparedFile implements Content {
    private static final String DIFFERS = "content differs";

    private final Name name;
    private final Path path;
    private final Stat stat;
    private final Set<ComparedFile> unfinished;
    private final Run run;
    private @Nullable FileChannel channel;
    private volatile @Nullable String difference;

    /** While it has the file open, the comparison is a member of {@code unfinished}. */
    ComparedFile(Name name, Path path, Stat stat, Set<ComparedFile> unfinished, Run run) {
        this.name = name;
        this.path = path;
        this.stat = stat;
        this.unfinished = unfinished;
        this.run = run;
    }

    private synchronized FileChannel open() throws IOException {
        if (channel == null) {
            channel = FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
            unfinished.add(this);
        }
        return channel;
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) {
        byte[] onDisk = new byte[Math.min(length, Transfers.STEP)];
        try {
            for (int done = 0; done < length && difference == null; done += onDisk.length) {
                int wanted = Math.min(onDisk.length, length - done);
                int count = Transfers.read(open(), position + done, onDisk, 0, wanted, 0);
                if (!Arrays.equals(onDisk, 0, count, bytes, offset + done, offset + done + wanted)) {
                    difference = DIFFERS;
                }
            }
        } catch (IOException failure) {
            difference = "cannot be compared: " + Causes.of(failure);
        }
    }

    @Override
    public void complete(long size, boolean suspect) throws IOException {
        String found = size != stat.size() || (channel != null && channel.size() != size) ? DIFFERS : difference;
        abandon();
        if (found != null) {
            run.problem(Problem.Kind.DIFFERENT, name, found);
        }
    }

    @Override
    public void abandon() throws IOException {
        if (channel != null) {
            unfinished.remove(this);
            channel.close();
        }
    }
}
