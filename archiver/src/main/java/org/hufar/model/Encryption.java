package org.hufar.model;

/** Whether an archive is encrypted, and whether it was read with its password. */
public enum Encryption {
    /** It is not encrypted. */
    NONE,
    /** It was read with its password. */
    UNLOCKED,
    /** It was read without: nothing is known of its entries, and checksums were checked but not authenticity. */
    LOCKED
}
