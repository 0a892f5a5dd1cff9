package org.hufar.fs;

import java.io.File;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.HexFormat;
import org.hufar.bits.ByteWriter;
import org.hufar.entry.Names;
import org.hufar.entry.RawText;
import org.hufar.model.Name;

/**
 * Converts between paths and bytes in any locale. A Unix path holds its bytes, but loses those that the locale cannot
 * decode when it passes through a string; through a URI it keeps them.
 */
public final class PathBytes {
    /** Nothing lies beneath this, so {@code toUri} finds no directory there and appends no slash. */
    private static final String NOWHERE = "/dev/null/";

    private PathBytes() {}

    static boolean holdsBytes(FileSystem fileSystem) {
        return fileSystem.equals(FileSystems.getDefault()) && File.separatorChar == '/';
    }

    /** Returns a path's bytes, with {@code /} between its parts. */
    public static Name of(Path path) {
        String text = path.toString();
        if (!holdsBytes(path.getFileSystem())) {
            return Name.of(text.replace(path.getFileSystem().getSeparator(), "/"));
        }
        if (isAscii(text)) {
            return Name.of(text);
        }
        String encoded = Path.of(NOWHERE).resolve(path).toUri().getRawPath();
        int end = encoded.length() - (encoded.endsWith("/") && !text.endsWith("/") ? 1 : 0);
        ByteWriter bytes = new ByteWriter();
        for (int at = path.isAbsolute() ? 0 : NOWHERE.length(); at < end; ) {
            boolean escaped = encoded.charAt(at) == '%';
            bytes.u8(escaped ? HexFormat.fromHexDigits(encoded, at + 1, at + 3) : encoded.charAt(at));
            at += escaped ? 3 : 1;
        }
        return Name.of(bytes.toArray());
    }

    /**
     * Returns the path with these bytes, without doubled or trailing slashes.
     *
     * @throws FileSystemException if the file system has no such path
     */
    public static Path toPath(FileSystem fileSystem, Name name) throws FileSystemException {
        String text = name.text();
        try {
            if (isAscii(text) || (!holdsBytes(fileSystem) && name.isUtf8())) {
                return fileSystem.getPath(text);
            }
            if (holdsBytes(fileSystem)) {
                Path path = Path.of(Names.isAbsolute(name) ? "/" : "");
                for (String part : RawText.of(name).split("/", -1)) {
                    path = part.isEmpty() ? path : path.resolve(part(RawText.toName(part), ""));
                }
                return path;
            }
        } catch (IllegalArgumentException invalid) {
            throw impossible(name);
        }
        throw impossible(name);
    }

    /** Returns the path of one name in a directory. Refuses a name that this file system would read as more than that. */
    static Path child(Path directory, Name leaf) throws FileSystemException {
        Path part = toPath(directory.getFileSystem(), leaf);
        if (!holdsBytes(directory.getFileSystem())
                && (part.getRoot() != null || part.getNameCount() != 1 || !of(part).equals(leaf))) {
            throw impossible(leaf);
        }
        return directory.resolve(part);
    }

    /** Like {@link #toPath}, but keeps what a link's target can keep of doubled and trailing slashes. */
    static Path toLinkTarget(FileSystem fileSystem, Name target) throws FileSystemException {
        Path plain = toPath(fileSystem, target);
        if (!holdsBytes(fileSystem) || of(plain).equals(target)) {
            return plain;
        }
        String[] parts = RawText.of(target).split("/", -1);
        Path path = Path.of(Names.isAbsolute(target) ? "/" : "");
        for (int index = 0; index < parts.length; index++) {
            if (!parts[index].isEmpty()) {
                boolean extraSlash = index + 1 < parts.length && parts[index + 1].isEmpty();
                path = path.resolve(part(RawText.toName(parts[index]), extraSlash ? "%2F" : ""));
            }
        }
        return path;
    }

    private static Path part(Name part, String suffix) {
        String encoded = HexFormat.of().withPrefix("%").formatHex(part.bytes());
        return Path.of(URI.create("file:///" + encoded + suffix)).subpath(0, 1);
    }

    private static FileSystemException impossible(Name name) {
        return new FileSystemException(name.toString(), null, "this file system cannot hold such a name");
    }

    // Every charset that a locale may have decodes a byte above 127 to something that is not ASCII.
    static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
