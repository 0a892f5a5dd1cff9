package org.hufar.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that an operation could not do as asked, and went on from.
 *
 * @param kind how serious it is
 * @param name the entry or pattern concerned, or null when it concerns the whole archive
 * @param message the cause, without the name, in one line
 */
public record Problem(Kind kind, @Nullable Name name, String message) {
    /** The kinds of problem, mildest first. */
    public enum Kind {
        /** Worth knowing, but the result is what was asked for. */
        NOTICE,
        /** An entry, or something about it, was left out. */
        SKIPPED,
        /** A file changed while it was read, now or when the archive was made. */
        CHANGED,
        /** A pattern matched nothing. */
        UNMATCHED,
        /** The archive and the disk differ. */
        DIFFERENT,
        /** An entry would have reached outside the destination, and was refused. */
        UNSAFE,
        /** Part of the archive is damaged, or cannot be decoded by this version. */
        DAMAGED,
        /** An entry could not be written. */
        FAILED
    }

    /** Returns the name and the cause, safe to show on a terminal. */
    @Override
    public String toString() {
        return name == null ? message : name + ": " + message;
    }
}
