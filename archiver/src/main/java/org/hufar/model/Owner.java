package org.hufar.model;

/**
 * Who owns an entry.
 *
 * @param uid the user's number, unsigned 32-bit
 * @param gid the group's number, unsigned 32-bit
 * @param user the user's name, or empty
 * @param group the group's name, or empty
 */
public record Owner(long uid, long gid, String user, String group) {
    /** Checks that both numbers fit in 32 bits. */
    public Owner {
        if ((uid | gid) >>> Integer.SIZE != 0) {
            throw new IllegalArgumentException("owner " + uid + ":" + gid + " does not fit in 32 bits");
        }
    }
}
