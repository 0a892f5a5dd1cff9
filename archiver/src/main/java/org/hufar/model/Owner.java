package org.hufar.model;

import org.jspecify.annotations.Nullable;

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

    // A record's own equals and hashCode take tens of milliseconds to link, and every run needs these two.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Owner that
                && uid == that.uid
                && gid == that.gid
                && user.equals(that.user)
                && group.equals(that.group);
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(uid << Integer.SIZE | gid) + user.hashCode();
    }
}
