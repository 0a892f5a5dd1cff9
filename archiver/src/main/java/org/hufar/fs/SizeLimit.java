package org.hufar.fs;

import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.model.Entry;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Name;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Holds an extraction to the most that it may write. */
public final class SizeLimit {
    private final long limit;
    private final AtomicLong written = new AtomicLong();
    private long announced;

    SizeLimit(long limit) {
        this.limit = limit;
    }

    /** Returns a sink that writes nothing, and refuses entries whose stated sizes an extraction would refuse. */
    public static EntrySink forecast(Path destination, ExtractOptions options) {
        SizeLimit limit = new SizeLimit(options.maxSize());
        return new EntrySink() {
            @Override
            public Demand demand() {
                return Demand.METADATA;
            }

            @Override
            public boolean isOrdered() {
                return false;
            }

            @Override
            public @Nullable Content begin(Entry entry) throws RefusedException {
                if (options.existing() == ExtractOptions.Existing.OVERWRITE || !exists(destination, entry.name())) {
                    limit.announce(entry);
                }
                return null;
            }
        };
    }

    /** Returns whether the destination has something of this name. */
    public static boolean exists(Path destination, Name name) {
        try {
            return Files.exists(
                    destination.resolve(PathBytes.toPath(destination.getFileSystem(), name)), Stat.NO_FOLLOW);
        } catch (FileSystemException impossible) {
            return false;
        }
    }

    /** Counts an entry's stated size, before any of it is written. For one thread. */
    void announce(Entry entry) throws RefusedException {
        long size = Math.max(0, entry.size());
        if (size > limit - announced) {
            throw passedBy(entry);
        }
        announced += size;
    }

    /** Counts bytes as they come too, since a size may be unknown or a lie. */
    void charge(Entry entry, long length) throws RefusedException {
        if (limit != Long.MAX_VALUE && written.addAndGet(length) > limit) {
            throw passedBy(entry);
        }
    }

    private RefusedException passedBy(Entry entry) {
        return new RefusedException(entry.name()
                + ": stopped, since extracting it would pass ExtractOptions.withMaxSize (" + limit + " bytes)");
    }
}
