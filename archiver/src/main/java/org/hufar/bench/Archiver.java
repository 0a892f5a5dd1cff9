package org.hufar.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.entry.OperationContext;

/** The two things that a race times. */
public interface Archiver {
    /** Packs the contents of a directory into a new file, and syncs that to the disk. It may use the file's directory. */
    void create(Path tree, Path archive, OperationContext context) throws IOException;

    /** Unpacks into an empty directory, with modes and times but not owners. */
    void extract(Path archive, Path tree, OperationContext context) throws IOException;

    /** Returns whether modes come back as they were, whatever the umask. */
    default boolean keepsModes() {
        return true;
    }
}
