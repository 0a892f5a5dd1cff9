package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

    /** {@code replaced} has the files that the new ones will replace, by their real paths. */
    private record Staging(@Nullable StagedFiles files, Path path, Map<Path, Stat> replaced) {}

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
        check(output, inputs, isOwnKind);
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

        try {
            if (output.volumeSize() == 0 && existing != null && existing.type() == EntryType.SPECIAL) {
                OutputStream device = Files.newOutputStream(path, StandardOpenOption.WRITE);
                return new OutputFile(label, device, device, null, existing);
            }
            return stage(label, existing == null || output.volumeSize() > 0 ? path : path.toRealPath(), output);
        } catch (NoSuchFileException failure) {
            throw new RefusedException(label + ": its directory does not exist");
        } catch (IOException failure) {
            throw new IOException(label + ": " + Causes.of(failure), failure);
        }
    }

    /** Refuses what {@link #open} would, and touches nothing. */
    public static void check(Output output, List<Path> inputs, Predicate<byte[]> isOwnKind) throws IOException {
        Path path = output.path();
        if (path == null) {
            if (output.volumeSize() > 0) {
                throw new RefusedException("volumes need a name, so they cannot go to a stream");
            }
            return;
        }
        if (Files.notExists(path.toAbsolutePath().resolveSibling(""))) {
            throw new RefusedException(PathBytes.of(path) + ": its directory does not exist");
        }
        // Only the first volume shows what a set is.
        boolean ofOneSet = output.volumeSize() > 0 && Volumes.isVolume(Volumes.named(path, 1));
        if (output.volumeSize() > 0) {
            Volumes.refuseWholeArchives(path);
        }
        for (Path file : affected(path, output)) {
            OutputGuard.check(file, output.replace(), followed(file), inputs, ofOneSet ? head -> true : isOwnKind);
        }
    }

    private static Collection<Path> affected(Path path, Output output) throws IOException {
        return output.volumeSize() == 0 ? List.of(path) : Volumes.of(path).values();
    }

    /** Returns the path by which a written archive is read. */
    public static Path readable(Output output) throws IOException {
        Path path = requireNonNull(output.path());
        return output.volumeSize() == 0 ? path : Volumes.named(path, 1);
    }

    /** Returns what a walk must leave out for an output that is not opened. */
    public static OutputFile unopened(Output output) throws IOException {
        Path path = output.path();
        return new OutputFile(
                "",
                OutputStream.nullOutputStream(),
                null,
                path == null ? null : new Staging(null, path, replaced(path, output)),
                null);
    }

    private static Map<Path, Stat> replaced(Path path, Output output) throws IOException {
        Map<Path, Stat> replaced = new HashMap<>();
        for (Path file : affected(path, output)) {
            Stat stat = followed(file);
            if (stat != null) {
                replaced.put(file.toRealPath(), stat);
            }
        }
        return replaced;
    }

    private static @Nullable Stat followed(Path path) {
        try {
            return Stat.of(path, Stat.FOLLOW);
        } catch (IOException absent) {
            return null;
        }
    }

    private static OutputFile stage(String label, Path path, Output output) throws IOException {
        Map<Path, Stat> replaced = replaced(path, output);
        // A private archive stays private when it is replaced.
        int mode = replaced.isEmpty() ? 0666 : 0777;
        for (Stat old : replaced.values()) {
            mode &= old.mode();
        }
        StagedFiles files = new StagedFiles(path, output.replace(), output.volumeSize(), mode);
        return new OutputFile(label, files, files, new Staging(files, path, replaced), followed(files.first()));
    }

    /** Returns the stream to write. Its failures name the output. */
    public OutputStream stream() {
        return stream;
    }

    /** Returns the file that is being written, or null if the output is a stream or a device. */
    public @Nullable Path temporary() {
        return staging == null || staging.files() == null
                ? null
                : staging.files().first();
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
        if (staging == null || Temporaries.isOurs(path)) {
            return staging != null;
        }
        for (Map.Entry<Path, Stat> old : staging.replaced().entrySet()) {
            if ((stat.key() == null || old.getValue().isSameFile(stat)) && leadsTo(path, old.getKey())) {
                return true;
            }
        }
        return false;
    }

    private static boolean leadsTo(Path path, Path real) {
        try {
            return path.toRealPath().equals(real);
        } catch (IOException vanished) {
            return false;
        }
    }

    /** Gives the new file the permissions of the one that it replaces and, as far as this user may, its group and owner. */
    public void inheritOwnerAndMode() throws IOException {
        if (staging == null || staging.replaced().isEmpty() || !Stat.hasUnixAttributes(staging.path())) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(staging.path(), PosixFileAttributes.class);
        PosixFileAttributeView view =
                Files.getFileAttributeView(requireNonNull(temporary()), PosixFileAttributeView.class);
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
        StagedFiles files = staging == null ? null : staging.files();
        if (files == null) {
            return size;
        }
        if (files.isOvertaken()) {
            throw new RefusedException(label + ": already exists, since something else wrote it meanwhile");
        }
        try {
            files.commit();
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
        if (owned != null) {
            owned.close();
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
