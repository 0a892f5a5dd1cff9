package org.hufar.model;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where an archive is read from. Its format is recognised by content. */
public final class Input {
    private final @Nullable Path path;
    private final @Nullable InputStream stream;
    private final boolean salvage;

    private Input(@Nullable Path path, @Nullable InputStream stream, boolean salvage) {
        this.path = path;
        this.stream = stream;
        this.salvage = salvage;
    }

    /** Returns the input for a file or a FIFO. */
    public static Input of(Path path) {
        return new Input(path, null, false);
    }

    /** Returns the input for a stream, which is read once and left open. */
    public static Input of(InputStream stream) {
        return new Input(null, stream, false);
    }

    /** Returns a copy that is scanned for hufar records, so that it needs no header, index or footer. */
    public Input withSalvage(boolean salvage) {
        return new Input(path, stream, salvage);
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
