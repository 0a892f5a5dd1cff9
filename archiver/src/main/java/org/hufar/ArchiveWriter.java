package org.hufar;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.fs.InputPath;
import org.hufar.fs.OutputFile;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Format;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.operation.CreateOperation;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a hufar archive entry by entry, compressing in parallel. For one thread at a time.
 *
 * <p>The archive exists only once {@link #finish} has returned, so an exception that skips that call leaves nothing
 * behind that looks whole.
 */
public final class ArchiveWriter implements Closeable {
    private static final int BUFFER = 64 << 10;

    private final OutputFile file;
    private final BlockPlanner planner;
    private final OperationContext context;
    private final byte[] buffer = new byte[BUFFER];
    private final Set<Name> linkable = new HashSet<>();
    private boolean usable = true;
    private boolean closed;

    private ArchiveWriter(OutputFile file, Compression compression, @Nullable MasterKey key, OperationContext context)
            throws IOException {
        this.file = file;
        this.context = context;
        planner = BlockPlanner.open(
                file.stream(),
                file.temporary() != null,
                compression,
                key,
                context,
                entry -> CreateOperation.tally(entry, context));
    }

    /** Starts an archive in a file that must not exist yet, with the default compression. */
    public static ArchiveWriter open(Path archive) throws IOException {
        return open(Output.of(archive), Compression.DEFAULT, Execution.DEFAULT);
    }

    /** Starts an archive. */
    public static ArchiveWriter open(Output archive, Compression compression, Execution execution) throws IOException {
        if (archive.format() != null && archive.format() != Format.HUFAR) {
            throw new RefusedException(
                    "a writer writes only hufar's format; Hufar.create and Hufar.convert write the others");
        }
        OutputFile file = OutputFile.open(archive, List.of(), FileHeader::hasMagic);
        try {
            return new ArchiveWriter(
                    file, compression, MasterKey.forPassword(archive.password()), new OperationContext(execution));
        } catch (IOException | RuntimeException | Error failure) {
            try (file) {
                throw failure;
            }
        }
    }

    /**
     * Adds an entry that has no content: a directory, a link or an empty file.
     *
     * @throws IllegalArgumentException as {@link #add(Entry, InputStream)} does, or if it is a file with a size, or a
     *     hard link whose target was not added before with {@link Entry#withLinked}: a reader of a pipe must know what
     *     to keep
     */
    public void add(Entry entry) throws IOException {
        if (entry.size() > 0) {
            throw new IllegalArgumentException(
                    entry.name() + ": a file of " + entry.size() + " bytes needs its content");
        }
        begin(entry).close();
    }

    /**
     * Adds a file with all that is left of a stream, which stays open. The entry's size is ignored.
     *
     * @throws IllegalArgumentException if the entry is no file, or is beyond the format's limits, or its name is
     *     absolute or has a part that is empty, {@code .} or {@code ..}
     */
    public void add(Entry entry, InputStream content) throws IOException {
        Body body = begin(asFile(entry));
        body.transferFrom(content);
        body.close();
    }

    /** Adds a file as {@link #add(Entry, InputStream)} does, dated now. */
    public void add(String name, InputStream content) throws IOException {
        add(Entry.file(name).withModified(Instant.now()), content);
    }

    /**
     * Adds a file, a link or a whole directory tree, with its metadata and under the name that {@link Hufar#create} gives it.
     * What cannot be read is a problem in the report.
     */
    public void add(Path path) throws IOException {
        requireUsable();
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            List<Roots.Root> roots =
                    Roots.of(InputPath.named(List.of(path), CreateOptions.DEFAULT), CreateOptions.DEFAULT, context);
            enter();
            // One planner cannot take both deferred and pushed content.
            new TreeSource(roots, CreateOptions.DEFAULT, file, context).transferTo(new EntrySink() {
                @Override
                public boolean isOrdered() {
                    return true;
                }

                @Override
                public @Nullable Content begin(Entry entry) throws IOException {
                    noteLinkable(entry);
                    return planner.begin(entry);
                }
            });
        } catch (IOException failure) {
            throw Interrupts.explain(failure);
        }
        usable = true;
    }

    /**
     * Starts a file, and returns the stream for its content. That must be closed before the writer is used again.
     *
     * @throws IllegalArgumentException as {@link #add(Entry, InputStream)} does
     */
    public OutputStream newOutputStream(Entry entry) throws IOException {
        return begin(asFile(entry));
    }

    private static Entry asFile(Entry entry) {
        if (entry.type() != EntryType.FILE) {
            throw new IllegalArgumentException(entry.name() + ": only a file has content");
        }
        return entry.withSize(Entry.UNKNOWN_SIZE);
    }

    private Body begin(Entry entry) throws IOException {
        Name file = entry.type() == EntryType.HARD_LINK ? requireNonNull(entry.linkTarget()) : entry.name();
        String objection = Names.isPlain(entry.name()) && Names.isPlain(file)
                ? Limits.objection(entry)
                : "a name must be relative, with no part that is empty, \".\" or \"..\"";
        if (objection != null) {
            throw new IllegalArgumentException(entry.name() + ": " + objection);
        }
        if (entry.type() == EntryType.HARD_LINK && !linkable.contains(file)) {
            throw new IllegalArgumentException(
                    entry.name() + ": a hard link needs its file, " + file + ", added before it with withLinked(true)");
        }
        enter();
        noteLinkable(entry);
        return Interrupts.during(() -> {
            context.checkCancelled();
            return new Body(Objects.requireNonNullElse(planner.begin(entry), Content.DISCARD), entry.suspect());
        });
    }

    private void noteLinkable(Entry entry) {
        if (entry.type() == EntryType.HARD_LINK || (entry.linked() && entry.type() != EntryType.DIRECTORY)) {
            linkable.add(entry.name());
        } else {
            linkable.remove(entry.name());
        }
    }

    /** Whatever fails from here on leaves the writer unusable. */
    private void enter() {
        requireUsable();
        usable = false;
    }

    private void requireUsable() {
        if (!usable || closed) {
            throw new IllegalStateException(
                    "the writer is finished, closed or has failed, or a file's stream is still open");
        }
    }

    /** The content of the entry that is being added. After a failure it cannot be completed. */
    private final class Body extends OutputStream {
        private final Content content;
        private final boolean suspect;
        private long size;
        private boolean writable = true;

        Body(Content content, boolean suspect) {
            this.content = content;
            this.suspect = suspect;
        }

        void transferFrom(InputStream in) throws IOException {
            try {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    write(buffer, 0, count);
                }
            } catch (IOException failure) {
                throw Interrupts.explain(failure);
            }
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            if (!writable || closed) {
                throw new IOException("the stream is closed or has failed");
            }
            writable = false;
            try {
                context.checkCancelled();
                content.write(size, bytes, offset, length);
            } catch (IOException failure) {
                throw Interrupts.explain(failure);
            }
            size += length;
            context.advance(length);
            writable = true;
        }

        @Override
        public void close() throws IOException {
            if (writable && !closed) {
                writable = false;
                content.complete(size, suspect);
                usable = true;
            }
        }
    }

    /** Completes the archive, and gives a file its name. */
    public Report finish() throws IOException {
        enter();
        Report report = Interrupts.during(() -> {
            planner.finish();
            context.checkCancelled();
            return context.report(file.commit());
        });
        close();
        return report;
    }

    /** Returns whether {@link #finish} may be called. */
    boolean isUsable() {
        return usable && !closed;
    }

    /**
     * Releases the threads and files. An unfinished archive is discarded.
     *
     * @throws IOException if that happens though nothing had failed, which means that {@link #finish} was forgotten
     */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (file;
                planner) {
            if (usable) {
                throw new IOException("the archive was discarded: close() came before finish()");
            }
        }
    }
}
