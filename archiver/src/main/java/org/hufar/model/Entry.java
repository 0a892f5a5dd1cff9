package org.hufar.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One member of an archive.
 *
 * @param name the path inside the archive, with no trailing slash
 * @param type what it is
 * @param size a file's length in bytes, or {@link #UNKNOWN_SIZE}; 0 for every other type
 * @param mode the Unix permission bits with setuid, setgid and sticky: 0 to 07777
 * @param modified the modification time
 * @param owner the owner, if one was recorded
 * @param linkTarget where a symbolic link points, or the name of a hard link's file; null for other types
 * @param attributes the extended attributes
 * @param linked whether hard links to this file may follow in the archive
 * @param suspect whether the file changed or failed while it was read, so that its content cannot be trusted
 */
public record Entry(
        Name name,
        EntryType type,
        long size,
        int mode,
        Instant modified,
        @Nullable Owner owner,
        @Nullable Name linkTarget,
        List<Attribute> attributes,
        boolean linked,
        boolean suspect) {
    /** The size of a file whose content is a stream that has not ended yet. */
    public static final long UNKNOWN_SIZE = -1;

    /** Checks that the size, the mode and the link target suit the type. */
    public Entry {
        if (type == EntryType.FILE ? size < UNKNOWN_SIZE : size != 0) {
            throw new IllegalArgumentException(name + ": a " + type + " cannot have size " + size);
        }
        if ((mode & ~07777) != 0) {
            throw new IllegalArgumentException(name + ": mode " + Integer.toOctalString(mode) + " is above 7777");
        }
        if ((linkTarget != null) != (type == EntryType.SYMLINK || type == EntryType.HARD_LINK)) {
            throw new IllegalArgumentException(name + ": links, and only links, have a target");
        }
        attributes = List.copyOf(attributes);
    }

    /** Returns a file of unknown size with mode 644, dated 1970. */
    public static Entry file(Name name) {
        return plain(name, EntryType.FILE, UNKNOWN_SIZE, 0644, null);
    }

    /** Returns the same for text, which is stored as UTF-8. */
    public static Entry file(String name) {
        return file(Name.of(name));
    }

    /** Returns a directory with mode 755, dated 1970. */
    public static Entry directory(Name name) {
        return plain(name, EntryType.DIRECTORY, 0, 0755, null);
    }

    /** Returns the same for text, which is stored as UTF-8. */
    public static Entry directory(String name) {
        return directory(Name.of(name));
    }

    /** Returns a symbolic link, dated 1970. */
    public static Entry symlink(Name name, Name target) {
        return plain(name, EntryType.SYMLINK, 0, 0777, target);
    }

    /** Returns the same for text, which is stored as UTF-8. */
    public static Entry symlink(String name, String target) {
        return symlink(Name.of(name), Name.of(target));
    }

    /** Returns another name for the earlier file {@code target}. */
    public static Entry hardLink(Name name, Name target) {
        return plain(name, EntryType.HARD_LINK, 0, 0644, target);
    }

    /** Returns the same for text, which is stored as UTF-8. */
    public static Entry hardLink(String name, String target) {
        return hardLink(Name.of(name), Name.of(target));
    }

    private static Entry plain(Name name, EntryType type, long size, int mode, @Nullable Name target) {
        return new Entry(name, type, size, mode, Instant.EPOCH, null, target, List.of(), false, false);
    }

    /** Returns a copy with this name. */
    public Entry withName(Name name) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns the same for text, which is stored as UTF-8. */
    public Entry withName(String name) {
        return withName(Name.of(name));
    }

    /** Returns a copy with this size. */
    public Entry withSize(long size) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy with this mode. */
    public Entry withMode(int mode) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy with this modification time. */
    public Entry withModified(Instant modified) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy with this owner. */
    public Entry withOwner(@Nullable Owner owner) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy with these extended attributes. */
    public Entry withAttributes(List<Attribute> attributes) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy that says whether hard links to it may follow. */
    public Entry withLinked(boolean linked) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }

    /** Returns a copy that says whether its content is in doubt. */
    public Entry withSuspect(boolean suspect) {
        return new Entry(name, type, size, mode, modified, owner, linkTarget, attributes, linked, suspect);
    }
}
