package org.hufar.entry;

/** What people expect of extracting a format, from the tools that they know. */
public enum Conventions {
    /** hufar's own: everything as it is stored. */
    EXACT,
    /** The umask applies to ordinary users, and of a name that is stored twice the last counts. */
    TAR,
    /** The umask applies to ordinary users, and owners are left alone. For 7z too. */
    ZIP
}
