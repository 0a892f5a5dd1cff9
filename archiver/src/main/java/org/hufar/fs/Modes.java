package org.hufar.fs;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;

/** Unix modes in the JDK's terms. */
public final class Modes {
    static final Set<StandardOpenOption> CREATE_NEW = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

    static final int SET_ID = 06000;
    static final int SPECIAL = 07000;

    private static final Map<Integer, FileAttribute<?>[]> ATTRIBUTES = new ConcurrentHashMap<>();

    private Modes() {}

    /** Returns what makes a new file near {@code path} start with these permissions, less the umask. */
    static FileAttribute<?>[] atCreation(Path path, int permissions) {
        if (!Stat.hasUnixAttributes(path)) {
            return new FileAttribute<?>[0];
        }
        return ATTRIBUTES.computeIfAbsent(
                permissions, mode -> new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions(mode))});
    }

    /** Returns the mode that a reproducible archive gives a file. */
    static int normalised(Stat stat) {
        if (stat.type() == EntryType.SYMLINK) {
            return 0777;
        }
        return stat.type() == EntryType.DIRECTORY || (stat.mode() & 0100) != 0 ? 0755 : 0644;
    }

    /** Returns whether an entry has a mode that {@link #normalised} gives. */
    static boolean isNormalised(Entry entry) {
        return entry.type() == EntryType.SYMLINK
                || entry.mode() == 0755
                || (entry.type() == EntryType.FILE && entry.mode() == 0644);
    }

    /** Returns the lowest nine bits of a mode. */
    public static Set<PosixFilePermission> permissions(int mode) {
        char[] letters = "rwxrwxrwx".toCharArray();
        for (int index = 0; index < letters.length; index++) {
            letters[index] = (mode & (0400 >> index)) == 0 ? '-' : letters[index];
        }
        return PosixFilePermissions.fromString(new String(letters));
    }

    static void set(Path path, int mode) throws IOException {
        if (path.getFileSystem().equals(FileSystems.getDefault())) {
            Files.setAttribute(path, "unix:mode", mode);
        } else {
            Files.setPosixFilePermissions(path, permissions(mode));
        }
    }
}
