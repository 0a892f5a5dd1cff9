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
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hufar.io.Causes;
import org.hufar.io.Transfers;
import org.hufar.model.EntryType;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** Where an archive goes. A file is written under a temporary name, synced, and renamed only when it is complete. */
public final class OutputFile extends ArchiveOutput implements Closeable {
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

    /** Opens an output that has no inputs to be mistaken for. */
    public static OutputFile open(Output output) throws IOException {
        return open(output, List.of(), head -> false);
    }

    /**
     * Opens an output.
     *
     * @param isOwnKind says whether a file that starts with some bytes is of the kind that is being written
     * @throws RefusedException if it exists and may not be replaced, or is one of the {@code inputs}
     */
    public static OutputFile open(Output output, List<Path> inputs, Predicate<byte[]> isOwnKind) throws IOException {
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
        OutputGuard.check(path, output.replace(), existing, inputs, isOwnKind);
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
    @Override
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

    /** Gives the new file the permissions of the one that it replaces and, as far as this user may, its group and owner. */
    public void inheritOwnerAndMode() throws IOException {
        if (staging == null || staging.replaced() == null || !Stat.hasUnixAttributes(staging.path())) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(staging.path(), PosixFileAttributes.class);
        PosixFileAttributeView view = Files.getFileAttributeView(staging.temporary(), PosixFileAttributeView.class);
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notPermitted) {
            // What one group was allowed must not go to another.
            permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
            if (view.readAttributes().group().equals(old.group())) {
                permissions = old.permissions();
            }
        }
        view.setPermissions(permissions);
    }

    /** Makes the output final: flushed and, for a file, on the disk under its name. Returns its size. */
    public long commit() throws IOException {
        stream.flush();
        if (staging == null) {
            return size;
        }
        if (!staging.mayReplace() && Files.exists(staging.path(), Stat.NO_FOLLOW)) {
            throw new RefusedException(label + ": already exists, since something else wrote it meanwhile");
        }
        try {
            staging.channel().force(true);
            staging.channel().close();
            Temporaries.rename(staging.temporary(), staging.path());
            sync(requireNonNull(staging.path().toAbsolutePath().getParent()));
            return size;
        } catch (IOException failure) {
            throw labelled(failure);
        }
    }

    /** Puts a file or a directory on the disk, where one that is open only for reading can be synced: not everywhere. */
    public static boolean sync(Path path) {
        try (FileChannel channel = FileChannel.open(path)) {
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
