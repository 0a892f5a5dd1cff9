package org.hufar.model;

/** What an entry is. */
public enum EntryType {
    /** A regular file, the only type with content. */
    FILE,
    /** A directory. */
    DIRECTORY,
    /** A symbolic link. */
    SYMLINK,
    /** Another name for an earlier file of the same archive. */
    HARD_LINK,
    /** A device or FIFO in a foreign archive. It is listed, but never extracted or stored. */
    SPECIAL
}
