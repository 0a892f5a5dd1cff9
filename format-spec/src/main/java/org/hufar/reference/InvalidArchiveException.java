package org.hufar.reference;

/** The archive breaks a rule of the specification, or needs a newer reader. */
final class InvalidArchiveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    InvalidArchiveException(String rule) {
        super(rule);
    }

    /** Refuses the archive unless the rule holds. */
    static void must(boolean holds, String rule) {
        if (!holds) {
            throw new InvalidArchiveException(rule);
        }
    }
}
