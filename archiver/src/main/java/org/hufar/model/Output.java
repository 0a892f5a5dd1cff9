package org.hufar.model;

import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where an archive is written. A file appears under its name only once it is complete and on the disk. */
public final class Output {
    private final @Nullable Path path;
    private final @Nullable OutputStream stream;
    private final boolean replace;
    private final @Nullable Password password;
    private final boolean decrypt;
    private final @Nullable Format format;
    private final long volumeSize;

    private Output(
            @Nullable Path path,
            @Nullable OutputStream stream,
            boolean replace,
            @Nullable Password password,
            boolean decrypt,
            @Nullable Format format,
            long volumeSize) {
        this.volumeSize = volumeSize;
        this.format = format;
        this.password = password;
        this.decrypt = decrypt;
        this.path = path;
        this.stream = stream;
        this.replace = replace;
    }

    /** Returns the output for a file that must not exist yet. */
    public static Output of(Path path) {
        return new Output(path, null, false, null, false, null, 0);
    }

    /** Returns the output for a stream, which is flushed and left open. */
    public static Output of(OutputStream stream) {
        return new Output(null, stream, false, null, false, null, 0);
    }

    /** Returns a copy that may replace an existing file, or may not. */
    public Output withReplace(boolean replace) {
        return new Output(path, stream, replace, password, decrypt, format, volumeSize);
    }

    /** Returns a copy with this format. Given null, the ending of a file's name decides, and otherwise it is hufar's. */
    public Output withFormat(@Nullable Format format) {
        return new Output(path, stream, replace, password, decrypt, format, volumeSize);
    }

    /**
     * Returns a copy that is cut into volumes of this many bytes, at least 64 KiB: the path with {@code .001}, {@code .002} and so
     * on. Joined, they are the archive; readers take the first. Given 0, it is one file.
     */
    public Output withVolumeSize(long bytes) {
        if (bytes != 0 && bytes < 64 << 10) {
            throw new IllegalArgumentException("a volume must have at least 64K, not " + bytes + " bytes");
        }
        return new Output(path, stream, replace, password, decrypt, format, bytes);
    }

    /** Returns the size of a volume, or 0. */
    public long volumeSize() {
        return volumeSize;
    }

    /** Returns the format that was chosen, or null. */
    public @Nullable Format format() {
        return format;
    }

    /** Returns a copy that is encrypted with a password. Given null, it is encrypted only if it is converted from an encrypted archive. */
    public Output withPassword(@Nullable Password password) {
        return new Output(path, stream, replace, password, false, format, volumeSize);
    }

    /** Returns a copy that is not encrypted, even if it is converted from an encrypted archive. */
    public Output withoutEncryption() {
        return new Output(path, stream, replace, null, true, format, volumeSize);
    }

    /** Returns the password, or null. */
    public @Nullable Password password() {
        return password;
    }

    /** Returns whether {@link #withoutEncryption} was chosen. */
    public boolean decrypts() {
        return decrypt;
    }

    /** Returns the path, or null for a stream. */
    public @Nullable Path path() {
        return path;
    }

    /** Returns the stream, or null for a path. */
    public @Nullable OutputStream stream() {
        return stream;
    }

    /** Returns whether an existing file may be replaced. */
    public boolean replace() {
        return replace;
    }
}
