package org.hufar.fs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.hufar.entry.Content;
import org.hufar.io.Causes;
import org.hufar.io.Transfers;
import org.jspecify.annotations.Nullable;

/** A file being extracted. It has a temporary name until it is complete and has its metadata. */
final class PendingFile implements Content {
    private final TreeWriter tree;
    private final NameCollisions.Claim claim;
    private final boolean sparse;
    private @Nullable Path temporary;
    private @Nullable FileChannel channel;
    private boolean failed;

    PendingFile(TreeWriter tree, NameCollisions.Claim claim, boolean sparse) {
        this.tree = tree;
        this.claim = claim;
        this.sparse = sparse;
    }

    /** Returns the open file, or null if it could not be made, which costs this entry alone. */
    private synchronized @Nullable FileChannel open() {
        if (channel == null && !failed) {
            temporary = Temporaries.beside(claim.path());
            tree.unfinished.add(this);
            try {
                channel = FileChannel.open(
                        temporary, Modes.CREATE_NEW, Modes.atCreation(temporary, Restorer.initialMode(claim.entry())));
            } catch (IOException failure) {
                failed = true;
                tree.fail(claim.entry(), failure);
            }
        }
        return channel;
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        tree.limit.charge(claim.entry(), length);
        FileChannel file = open();
        try {
            if (file != null && sparse) {
                SparseWriter.write(file, position, bytes, offset, length);
            } else if (file != null) {
                Transfers.write(file, position, bytes, offset, length);
            }
        } catch (IOException failure) {
            throw fatal(failure);
        }
    }

    @Override
    public void complete(long size, boolean suspect) throws IOException {
        FileChannel file = open();
        if (file == null) {
            abandon();
            return;
        }
        try (file) {
            SparseWriter.finish(file, size);
        } catch (IOException failure) {
            throw fatal(failure);
        }
        tree.restorer.apply(requireNonNull(temporary), claim.entry(), claim.directory().defaults);
        if (!claim.isContested()) {
            place();
        }
    }

    /** Gives the file its real name, if it was completed. */
    void place() throws IOException {
        if (temporary != null) {
            tree.place(claim, temporary);
            temporary = null;
            tree.unfinished.remove(this);
        }
    }

    /** A write that fails means a full or broken disk, which ends the whole extraction. */
    private IOException fatal(IOException failure) {
        return new IOException(claim.entry().name() + ": " + Causes.of(failure), failure);
    }

    @Override
    public void abandon() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException failure) {
            failed = true;
        }
        if (temporary != null) {
            Temporaries.remove(temporary);
            temporary = null;
            tree.unfinished.remove(this);
        }
    }
}
