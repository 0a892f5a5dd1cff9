package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.IOUtils;
import org.hufar.entry.Content;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.io.Causes;
import org.hufar.io.Transfers;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A file being extracted. Nobody sees it under its name until it is complete and has its metadata: either its directory
 * is staged, or it has a temporary name itself.
 */
final class PendingFile implements Content {
    /** What {@code java.io} asks for when it makes a file. */
    private static final int PLAIN_MODE = 0666;

    final Long number;

    private final TreeWriter tree;
    private final NameCollisions.Claim claim;
    private final boolean waits;
    private final @Nullable PartialFile partial;
    private @Nullable Path path;
    private @Nullable File plain;
    private @Nullable FileHandle handle;
    private boolean failed;

    /**
     * Prepares a file, without touching the disk.
     *
     * @param waits whether it keeps a temporary name until {@link #place} is called
     */
    PendingFile(TreeWriter tree, long number, NameCollisions.Claim claim, boolean waits) {
        this.number = number;
        this.tree = tree;
        this.claim = claim;
        this.waits = waits;
        partial = tree.keepsPartial() ? new PartialFile() : null;
    }

    private boolean isStaged() {
        return !waits && claim.directory().staging != null;
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        tree.limit.charge(claim.entry(), length);
        if (partial != null) {
            partial.note(position, length);
        }
        try {
            boolean whole = position == 0 && length == claim.entry().size();
            if (whole
                    && !(tree.sparse && SparseWriter.hasHole(bytes, offset, length))
                    && writePlainly(bytes, offset, length)) {
                return;
            }
            FileHandle open = open();
            if (open != null) {
                write(open, position, bytes, offset, length);
            }
        } catch (IOException failure) {
            throw fatal(failure);
        }
    }

    private void write(FileHandle open, long position, byte[] bytes, int offset, int length) throws IOException {
        FileChannel file = open.acquire();
        try {
            if (tree.sparse) {
                SparseWriter.write(file, position, bytes, offset, length);
            } else {
                Transfers.write(file, position, bytes, offset, length);
            }
        } finally {
            open.release();
        }
    }

    /** Writes the whole file through {@code java.io}, or returns false if it must be made in the general way. */
    private synchronized boolean writePlainly(byte[] bytes, int offset, int length) throws IOException {
        OutputStream out = isStaged() && path == null && !failed ? openPlainly() : null;
        if (out == null) {
            return false;
        }
        try (out) {
            for (int done = 0; done < length; done += PlainFiles.STEP) {
                out.write(bytes, offset + done, Math.min(PlainFiles.STEP, length - done));
            }
        }
        return true;
    }

    private @Nullable OutputStream openPlainly() {
        try {
            File directory = claim.directory().plain();
            String leaf = Names.leaf(claim.entry().name()).text();
            if (directory == null || !PathBytes.isAscii(leaf) || !tree.enlist(this)) {
                return null;
            }
            File file = new File(directory, leaf);
            Path place = claim.directory().staged().resolve(leaf);
            OutputStream out = new FileOutputStream(file);
            plain = file;
            path = place;
            return out;
        } catch (IOException unexplained) {
            // The general way fails too, and says why.
            return null;
        }
    }

    /** Returns the open file, or null if it could not be made, which costs this entry alone. */
    private synchronized @Nullable FileHandle open() throws IOException {
        if (handle == null && path != null) {
            handle = new FileHandle(path, StandardOpenOption.WRITE, null);
        } else if (handle == null && !failed) {
            if (!tree.enlist(this)) {
                throw new InterruptedIOException("cancelled");
            }
            create();
        }
        return failed ? null : handle;
    }

    private void create() {
        TargetDirectory directory = claim.directory();
        Path place = null;
        try {
            place = isStaged()
                    ? PathBytes.child(
                            directory.staged(), Names.leaf(claim.entry().name()))
                    : Temporaries.in(directory.staging != null ? directory.staging.path() : directory.path);
            handle = new FileHandle(
                    place,
                    StandardOpenOption.WRITE,
                    FileChannel.open(
                            place, Modes.CREATE_NEW, Modes.atCreation(place, Restorer.initialMode(claim.entry()))));
            path = place;
        } catch (IOException failure) {
            failed = true;
            if (place != null && !isStaged()) {
                Temporaries.remove(place);
            }
            tree.fail(claim, failure);
        }
    }

    @Override
    public void complete(long size, boolean suspect) throws IOException {
        try {
            if (plain == null && size == 0) {
                writePlainly(new byte[0], 0, 0);
            }
            if (plain == null || handle != null) {
                try (FileHandle file = open()) {
                    if (file != null) {
                        SparseWriter.finish(file.acquire(), size);
                    }
                }
            }
        } catch (IOException failure) {
            throw fatal(failure);
        }
        Path made = path;
        if (made == null) {
            discard();
            return;
        }
        int mode = plain != null ? PLAIN_MODE : Restorer.initialMode(claim.entry());
        tree.restorer.apply(made, claim.entry(), new Restorer.Creation(claim.directory().defaults, mode, plain));
        if (!waits) {
            place();
        }
    }

    /** Gives the file its real name, if it was completed. */
    synchronized void place() {
        if (failed && path != null) {
            return;
        }
        if (path != null && !isStaged()) {
            tree.place(claim, path);
        }
        path = null;
        tree.dismiss(this);
    }

    /** A write that fails means a full or broken disk, which ends the whole extraction. */
    private IOException fatal(IOException failure) {
        return failure instanceof InterruptedIOException
                ? failure
                : new IOException(claim.entry().name() + ": " + Causes.of(failure), failure);
    }

    @Override
    public boolean wantsParts() {
        return partial != null;
    }

    @Override
    public synchronized void abandon() throws IOException {
        if (partial == null || path == null || failed) {
            discard();
            return;
        }
        try (FileHandle file = requireNonNull(open())) {
            long size = Math.max(partial.end(), claim.entry().size());
            FileChannel channel = file.acquire();
            if (channel.size() < size) {
                Transfers.write(channel, size - 1, new byte[1], 0, 1);
            }
            if (isStaged()) {
                Path aside =
                        Temporaries.in(requireNonNull(claim.directory().staging).path());
                Temporaries.rename(path, aside);
                path = aside;
            }
        } catch (IOException failure) {
            throw fatal(failure);
        }
        failed = true;
        tree.collisions.noteLost(claim);
        tree.partials.add(this);
    }

    synchronized void keepPartial(OperationContext context) throws IOException {
        try {
            requireNonNull(partial).keep(requireNonNull(path), claim, context);
            path = null;
        } catch (IOException failure) {
            context.problem(
                    Problem.Kind.FAILED, claim.entry().name(), "its sound parts cannot be kept: " + Causes.of(failure));
        }
        discard();
    }

    /** Removes what there is of the file. */
    synchronized void discard() throws IOException {
        failed = true;
        tree.collisions.noteLost(claim);
        // What is thrown away need not have reached the disk.
        IOUtils.closeQuietly(handle);
        if (path != null && !Temporaries.remove(path)) {
            throw new IOException(claim.entry().name() + ": the unfinished file cannot be removed");
        }
        path = null;
        tree.dismiss(this);
    }
}
