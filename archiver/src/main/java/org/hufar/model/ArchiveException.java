package org.hufar.model;

import java.io.IOException;

/** The archive is damaged, unsafe, too new, or no archive at all. */
public final class ArchiveException extends IOException {
    private static final long serialVersionUID = 1;

    /** What is wrong. */
    private final Damage.Kind kind;

    /** Makes an exception whose message is one line for the user. */
    public ArchiveException(Damage.Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** Makes an exception of the kind {@link Damage.Kind#CORRUPT}. */
    public ArchiveException(String message) {
        this(Damage.Kind.CORRUPT, message);
    }

    /** Returns what is wrong. */
    public Damage.Kind kind() {
        return kind;
    }
}
