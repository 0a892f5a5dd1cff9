package org.hufar.model;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where an archive is read from. Its format is recognised by content. */
public final class Input {
    private final @Nullable Path path;
    private final @Nullable InputStream stream;
    private final boolean salvage;
    private final long snapshot;
    private final @Nullable Charset encoding;
    private final @Nullable Password password;

    private Input(
            @Nullable Path path,
            @Nullable InputStream stream,
            boolean salvage,
            long snapshot,
            @Nullable Password password,
            @Nullable Charset encoding) {
        this.encoding = encoding;
        this.password = password;
        this.snapshot = snapshot;
        this.path = path;
        this.stream = stream;
        this.salvage = salvage;
    }

    /** Returns the input for a file or a FIFO. */
    public static Input of(Path path) {
        return new Input(path, null, false, Snapshot.LAST, null, null);
    }

    /** Returns the input for a stream, which is read once and left open. */
    public static Input of(InputStream stream) {
        return new Input(null, stream, false, Snapshot.LAST, null, null);
    }

    /** Returns a copy that is scanned for hufar records, so that it needs no header, index or footer. */
    public Input withSalvage(boolean salvage) {
        return new Input(path, stream, salvage, snapshot, password, encoding);
    }

    /** Returns a copy that is read as of the snapshot with this number, or {@link Snapshot#LAST}. */
    public Input withSnapshot(long number) {
        if (number < 0) {
            throw new IllegalArgumentException("snapshots are numbered from 1, not " + number);
        }
        return new Input(path, stream, salvage, number, password, encoding);
    }

    /** Returns a copy that is opened with a password, or with none. */
    public Input withPassword(@Nullable Password password) {
        return new Input(path, stream, salvage, snapshot, password, encoding);
    }

    /** Returns a copy that reads a zip's names in this code page, unless the zip says that they are Unicode. Given null, it is guessed. */
    public Input withEncoding(@Nullable Charset encoding) {
        return new Input(path, stream, salvage, snapshot, password, encoding);
    }

    /** Returns the code page that was chosen, or null. */
    public @Nullable Charset encoding() {
        return encoding;
    }

    /** Returns the password, or null. */
    public @Nullable Password password() {
        return password;
    }

    /** Returns the number of the snapshot to read, or {@link Snapshot#LAST}. */
    public long snapshot() {
        return snapshot;
    }

    /** Returns the path, or null for a stream. */
    public @Nullable Path path() {
        return path;
    }

    /** Returns the stream, or null for a path. */
    public @Nullable InputStream stream() {
        return stream;
    }

    /** Returns whether the input is scanned for records. */
    public boolean salvage() {
        return salvage;
    }
}
