package org.hufar.model;

import java.util.List;

/** The formats that hufar writes. */
public enum Format {
    /** Its own. */
    HUFAR(".hufar"),
    /** Zip with DEFLATE, and Zip64 where it is needed. */
    ZIP(".zip", ".jar"),
    /** Tar with pax headers where they are needed. */
    TAR(".tar"),
    /** The same in gzip. */
    TAR_GZ(".tar.gz", ".tgz"),
    /** The same in Zstandard. It needs the optional library zstd-jni. */
    TAR_ZST(".tar.zst", ".tzst"),
    /** The same in xz. */
    TAR_XZ(".tar.xz", ".txz");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> endings;

    Format(String... endings) {
        this.endings = List.of(endings);
    }

    /** Returns the endings of file names that ask for it, the usual one first. */
    public List<String> endings() {
        return endings;
    }
}
