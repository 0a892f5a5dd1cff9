package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotLinkException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hufar.entry.Stamp;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * What one system call says of a file.
 *
 * @param type its type
 * @param size its length
 * @param mode its permissions and special bits, made up where the file system has none
 * @param modified its modification time
 * @param key what identifies it whatever its name, if the file system says
 * @param links how many names it has
 * @param ids its owner's number in the high half and its group's in the low, or null
 * @param stamp its inode and change time, if they were asked for and the file system has them
 */
record Stat(
        EntryType type,
        long size,
        int mode,
        FileTime modified,
        @Nullable Object key,
        int links,
        @Nullable Long ids,
        @Nullable Stamp stamp) {
    static final LinkOption[] FOLLOW = {};
    static final LinkOption[] NO_FOLLOW = {LinkOption.NOFOLLOW_LINKS};

    private static final int TYPE_BITS = 0170000;
    private static final String WANTED = "unix:mode,size,lastModifiedTime,fileKey,nlink,uid,gid";

    /** How far a file's times may lag behind the clock: by a tick of the kernel's, or where they are whole seconds, by two. */
    private static final long FINE_LAG = TimeUnit.MILLISECONDS.toNanos(20);

    private static final long COARSE_LAG = TimeUnit.SECONDS.toNanos(2) + FINE_LAG;

    static boolean hasUnixAttributes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    static Stat of(Path path, LinkOption[] options) throws IOException {
        return of(path, options, false);
    }

    static Stat of(Path path, LinkOption[] options, boolean stamped) throws IOException {
        if (!hasUnixAttributes(path)) {
            return basic(path, options);
        }
        Map<String, Object> values = Files.readAttributes(path, stamped ? WANTED + ",ino,ctime" : WANTED, options);
        int mode = number(values, "mode");
        EntryType type = switch (mode & TYPE_BITS) {
            case 0100000 -> EntryType.FILE;
            case 0040000 -> EntryType.DIRECTORY;
            case 0120000 -> EntryType.SYMLINK;
            case 0 -> type(path, Files.readAttributes(path, BasicFileAttributes.class, options));
            default -> EntryType.SPECIAL;
        };
        return new Stat(
                type,
                (Long) requireNonNull(values.get("size")),
                mode & 07777,
                (FileTime) requireNonNull(values.get("lastModifiedTime")),
                values.get("fileKey"),
                number(values, "nlink"),
                (long) number(values, "uid") << 32 | Integer.toUnsignedLong(number(values, "gid")),
                stamped
                        ? new Stamp(
                                (Long) requireNonNull(values.get("ino")),
                                ((FileTime) requireNonNull(values.get("ctime"))).to(TimeUnit.NANOSECONDS))
                        : null);
    }

    /** Returns what is at a path, not following a link there, or null if nothing is. */
    static @Nullable Stat ifPresent(Path path) throws IOException {
        try {
            return of(path, NO_FOLLOW);
        } catch (NoSuchFileException absent) {
            return null;
        }
    }

    /** Returns the stamp if the file's times were safely past when a walk began. Otherwise it could change again and keep them. */
    @Nullable
    Stamp stampBefore(Instant begun) {
        if (stamp == null) {
            return null;
        }
        long limit = FileTime.from(begun).to(TimeUnit.NANOSECONDS)
                - (stamp.changed() % 1_000_000_000 == 0 ? COARSE_LAG : FINE_LAG);
        return stamp.changed() < limit && modified.to(TimeUnit.NANOSECONDS) < limit ? stamp : null;
    }

    /** Returns whether both are known to be one file. */
    boolean isSameFile(Stat other) {
        return key != null && key.equals(other.key);
    }

    private static int number(Map<String, Object> values, String name) {
        return (Integer) requireNonNull(values.get(name));
    }

    private static Stat basic(Path path, LinkOption[] options) throws IOException {
        BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class, options);
        EntryType type = type(path, basic);
        boolean readOnly = type == EntryType.FILE
                && path.getFileSystem().supportedFileAttributeViews().contains("dos")
                && (Boolean) Files.getAttribute(path, "dos:readonly", options);
        int mode = type == EntryType.SYMLINK ? 0777 : type == EntryType.DIRECTORY ? 0755 : readOnly ? 0444 : 0644;
        return new Stat(type, basic.size(), mode, basic.lastModifiedTime(), basic.fileKey(), 1, null, null);
    }

    /** Returns where a symbolic link or a junction points. */
    static Name linkTarget(Path link) throws IOException {
        try {
            return PathBytes.of(Files.readSymbolicLink(link));
        } catch (NotLinkException junction) {
            return PathBytes.of(link.toRealPath());
        }
    }

    /** Windows shows a junction as a directory that is also something other, as it does a folder in the cloud. */
    private static boolean isJunction(Path path, BasicFileAttributes basic) throws IOException {
        try {
            return basic.isDirectory()
                    && basic.isOther()
                    && !path.toRealPath()
                            .equals(requireNonNull(path.toAbsolutePath().getParent())
                                    .toRealPath()
                                    .resolve(path.getFileName()));
        } catch (NoSuchFileException dangling) {
            return true;
        }
    }

    static EntryType type(Path path, BasicFileAttributes basic) throws IOException {
        if (basic.isSymbolicLink() || isJunction(path, basic)) {
            return EntryType.SYMLINK;
        }
        return basic.isDirectory() ? EntryType.DIRECTORY : basic.isRegularFile() ? EntryType.FILE : EntryType.SPECIAL;
    }
}
