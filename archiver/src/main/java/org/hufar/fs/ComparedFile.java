package org.hufar.fs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Set;
import org.hufar.entry.Content;
import org.hufar.io.Causes;
import org.hufar.io.Transfers;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/** Compares an entry's content with a file on the disk, byte for byte. The file's stated size is not trusted. */
final class ComparedFile implements Content {
    /** Hears the outcome, on any thread. */
    interface Verdict {
        /** Takes what differs, or null if nothing does. */
        void accept(@Nullable String difference, boolean suspect);
    }

    static final String DIFFERS = "content differs";

    private final FileHandle handle;
    private final Set<ComparedFile> unfinished;
    private final Verdict verdict;

    private volatile @Nullable String difference;

    /** While it has the file open, the comparison is a member of {@code unfinished}. */
    ComparedFile(Path path, Set<ComparedFile> unfinished, Verdict verdict) {
        handle = new FileHandle(path, StandardOpenOption.READ, null);
        this.unfinished = unfinished;
        this.verdict = verdict;
    }

    /** Returns whether the sizes leave it open that a file has an entry's content. Those in /proc and /sys state 0 or a page. */
    static boolean sizesMayAgree(Entry entry, Stat stat) {
        return entry.type() != EntryType.FILE
                || entry.size() == Entry.UNKNOWN_SIZE
                || entry.size() == stat.size()
                || stat.size() == 0
                || (stat.size() % 4096 == 0 && stat.size() <= 64 << 10);
    }

    private int read(long position, byte[] target, int length) throws IOException {
        unfinished.add(this);
        FileChannel file = handle.acquire();
        try {
            return Transfers.read(file, position, target, 0, length, 0);
        } finally {
            handle.release();
        }
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) {
        byte[] onDisk = new byte[Math.min(length, Transfers.STEP)];
        try {
            for (int done = 0; done < length && difference == null; done += onDisk.length) {
                int wanted = Math.min(onDisk.length, length - done);
                int count = read(position + done, onDisk, wanted);
                if (!Arrays.equals(onDisk, 0, count, bytes, offset + done, offset + done + wanted)) {
                    difference = DIFFERS;
                }
            }
        } catch (IOException failure) {
            unreadable(failure);
        }
    }

    @Override
    public void complete(long size, boolean suspect) throws IOException {
        try {
            if (difference == null && read(size, new byte[1], 1) > 0) {
                difference = DIFFERS;
            }
        } catch (IOException failure) {
            unreadable(failure);
        }
        abandon();
        verdict.accept(difference, suspect);
    }

    private void unreadable(IOException failure) {
        difference = "cannot be compared: " + Causes.of(failure);
    }

    @Override
    public void abandon() throws IOException {
        unfinished.remove(this);
        handle.close();
    }
}
