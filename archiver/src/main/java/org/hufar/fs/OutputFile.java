package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.hufar.transfer.Causes;
import org.jspecify.annotations.Nullable;

/** Where an archive goes. A file is written under a temporary name, synced, and renamed only when it is complete. */
public final class OutputFile implements Closeable {
    private static final int BUFFER = 64 << 10;

    private final String label;
    private final OutputStream stream;
    private final @Nullable Closeable owned;
    private final @Nullable Staging staging;
    private final @Nullable Stat written;

    private long size;

    private record Staging(
            Path temporary,
            FileChannel channel,
            Path path,
            @Nullable Stat replaced,
            boolean mayReplace) {}

    private OutputFile(
            String label,
            OutputStream out,
            @Nullable Closeable owned,
            @Nullable Staging staging,
            @Nullable Stat written) {
        this.label = label;
        this.stream = new BufferedOutputStream(new Labelled(out), BUFFER);
        this.owned = owned;
        this.staging = staging;
        this.written = written;
    }

    /**
     * Opens an output.
     *
     * @throws RefusedException if it exists and may not be replaced, or is one of the {@code inputs}
     */
    public static OutputFile open(Output output, List<Path> inputs) throws IOException {
        Path path = output.path();
        if (path == null) {
            OutputStream out = requireNonNull(output.stream());
            boolean standard =
                    out instanceof FileOutputStream file && file.getFD().equals(FileDescriptor.out);
            return new OutputFile(
                    standard ? "standard output" : "the output",
                    out,
                    null,
                    null,
                    standard ? followed(Path.of("/dev/stdout")) : null);
        }
        String label = PathBytes.of(path).toString();
        Stat existing = followed(path);
        refuseHarm(output, path, existing, inputs);
        try {
            if (existing != null && existing.type() == EntryType.SPECIAL) {
                OutputStream device = Files.newOutputStream(path, StandardOpenOption.WRITE);
                return new OutputFile(label, device, device, null, existing);
            }
            return stage(label, existing == null ? path : path.toRealPath(), existing, output.replace());
        } catch (NoSuchFileException failure) {
            throw new RefusedException(label + ": its directory does not exist");
        } catch (IOException failure) {
            throw new IOException(label + ": " + Causes.of(failure), failure);
        }
    }

    private static void refuseHarm(Output output, Path path, @Nullable Stat existing, List<Path> inputs)
            throws IOException {
        Name label = PathBytes.of(path);
        if (existing != null && existing.type() == EntryType.DIRECTORY) {
            throw new RefusedException(label + ": the output is a directory");
        }
        for (Path input : existing == null ? List.<Path>of() : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, path)) {
                throw new RefusedException(label + ": the output is also an input");
            }
        }
        boolean holdsData =
                existing == null ? Files.isSymbolicLink(path) : existing.type() == EntryType.FILE || isDisk(path);
        if (holdsData && !output.replace()) {
            throw alreadyExists(label.toString());
        }
    }

    private static RefusedException alreadyExists(String label) {
        return new RefusedException(label + ": already exists; use -f to replace it");
    }

    private static boolean isDisk(Path path) throws IOException {
        return Stat.hasUnixAttributes(path) && ((Integer) Files.getAttribute(path, "unix:mode") & 0170000) == 0060000;
    }

    private static @Nullable Stat followed(Path path) {
        try {
            return Stat.of(path, Stat.FOLLOW);
        } catch (IOException absent) {
            return null;
        }
    }

    private static OutputFile stage(String label, Path path, @Nullable Stat existing, boolean mayReplace)
            throws IOException {
        Path temporary = Temporaries.beside(path);
        try {
            // A private archive stays private when it is replaced.
            int mode = existing == null ? 0666 : existing.mode() & 0777;
            FileChannel channel = FileChannel.open(temporary, Modes.CREATE_NEW, Modes.atCreation(path, mode));
            Staging staging = new Staging(temporary, channel, path, existing, mayReplace);
            return new OutputFile(label, Channels.newOutputStream(channel), channel, staging, followed(temporary));
        } catch (IOException failure) {
            Temporaries.remove(temporary);
            throw failure;
        }
    }

    /** Returns the stream to write. Its failures name the output. */
    public OutputStream stream() {
        return stream;
    }

    /** Returns the file that is being written, or null if the output is a stream or a device. */
    public @Nullable Path temporary() {
        return staging == null ? null : staging.temporary();
    }

    /** Returns whether a file is this output, or the older archive that it replaces. */
    boolean is(Path path, Stat stat) {
        if (stat.type() != EntryType.FILE) {
            return false;
        }
        if (written != null && written.isSameFile(stat)) {
            return true;
        }
        Stat replaced = staging == null ? null : staging.replaced();
        if (staging == null || (stat.key() != null && (replaced == null || !replaced.isSameFile(stat)))) {
            return false;
        }
        try {
            Path real = path.toRealPath();
            return real.equals(staging.path())
                    || real.equals(staging.temporary().toRealPath());
        } catch (IOException vanished) {
            return false;
        }
    }

    /** Makes the output final: flushed and, for a file, on the disk under its name. Returns its size. */
    public long commit() throws IOException {
        stream.flush();
        if (staging == null) {
            return size;
        }
        if (!staging.mayReplace() && Files.exists(staging.path(), Stat.NO_FOLLOW)) {
            throw alreadyExists(label);
        }
        try {
            staging.channel().force(true);
            staging.channel().close();
            Temporaries.rename(staging.temporary(), staging.path());
            syncDirectory(requireNonNull(staging.path().toAbsolutePath().getParent()));
            return size;
        } catch (IOException failure) {
            throw labelled(failure);
        }
    }

    /** Makes the rename durable where directories can be opened and synced, which is not everywhere. */
    public static boolean syncDirectory(Path directory) {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
            return true;
        } catch (IOException | UnsupportedOperationException unsupported) {
            return false;
        }
    }

    /** Removes the temporary file, unless it was committed. */
    @Override
    public void close() throws IOException {
        try (owned) {
            if (staging != null) {
                Temporaries.remove(staging.temporary());
            }
        }
    }

    private IOException labelled(IOException failure) {
        return new IOException(label + ": " + Causes.of(failure), failure);
    }

    private final class Labelled extends FilterOutputStream {
        Labelled(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                for (int done = 0; done < length; done += Transfers.STEP) {
                    out.write(bytes, offset + done, Math.min(Transfers.STEP, length - done));
                }
                size += length;
            } catch (IOException failure) {
                throw labelled(failure);
            }
        }
    }
}
