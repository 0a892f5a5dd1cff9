package org.hufar.fs;

import java.nio.file.Path;

/** An archive that is being written, which a walk must leave out. */
public abstract sealed class ArchiveOutput permits OutputFile, LockedArchive {
    ArchiveOutput() {}

    /** Returns whether a file is this archive. */
    abstract boolean is(Path path, Stat stat);
}
