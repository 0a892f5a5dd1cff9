package org.hufar.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.entry.Content;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.io.Causes;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Listener;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The copy of the user's files that the rivals pack. It cannot change between runs, holds nothing that some rival could
 * not read, and keeps other programs away from the originals.
 */
final class StagedInputs {
    /** The copy, an archive that is no smaller, and what comes out of that. */
    private static final int COPIES = 3;

    /** Times that every format can hold. */
    private static final Instant EARLIEST = Instant.parse("1981-01-01T00:00:00Z");

    private static final Instant LATEST = Instant.parse("2038-01-01T00:00:00Z");

    private final Path tree;
    private final OperationContext context;
    private final Manifest manifest = new Manifest();
    private long bytes;

    private StagedInputs(Path tree, OperationContext context) {
        this.tree = tree;
        this.context = context;
    }

    /** Copies what {@code create} would store of the inputs. The run hears of what is left out. */
    static StagedInputs take(List<Path> inputs, Path directory, Scratch scratch, OperationContext context)
            throws IOException {
        CreateOptions options = CreateOptions.DEFAULT
                .withDirectory(directory)
                .withExcludes(List.of(PathBytes.of(scratch.root().getFileName())));
        requireRoom(
                inputs,
                options,
                scratch.root(),
                new OperationContext(context.execution().withListener(new Listener() {})));

        StagedInputs snapshot = new StagedInputs(scratch.emptyDirectory("in"), context);
        try (EntrySink writer = TreeAccess.writer(snapshot.tree, context)) {
            TreeAccess.walk(inputs, options, context, (entry, content) -> snapshot.add(entry, content, writer));
            writer.finish();
        }
        if (snapshot.manifest.size() == 0) {
            throw new RefusedException("there is no file, directory or link to race on");
        }
        try {
            snapshot.manifest.check(snapshot.tree, true, context);
        } catch (IOException failure) {
            context.checkCancelled();
            throw new IOException(
                    "the copy differs from the originals (" + failure.getMessage() + "); choose another --scratch",
                    failure);
        }
        return snapshot;
    }

    private static void requireRoom(List<Path> inputs, CreateOptions options, Path scratch, OperationContext silent)
            throws IOException {
        AtomicLong size = new AtomicLong();
        TreeAccess.walk(
                inputs,
                options,
                silent,
                (entry, content) -> size.accumulateAndGet(
                        entry.size(), (sum, more) -> sum + more < 0 ? Long.MAX_VALUE : sum + more));
        long free = Files.getFileStore(scratch).getUsableSpace();
        if (size.get() > free / COPIES) {
            throw new RefusedException(PathBytes.of(requireNonNull(scratch.getParent())) + ": the race needs " + COPIES
                    + " times " + size + " bytes, and " + free + " are free; choose another --scratch");
        }
    }

    private void add(Entry original, @Nullable DeferredContent content, EntrySink writer) throws IOException {
        Name parent = Names.parent(original.name());
        if (!parent.equals(Names.ROOT) && !manifest.has(parent)) {
            add(Entry.directory(parent), null, writer);
        }

        Entry entry = portable(original);
        context.entry(entry);
        if (content != null) {
            addFile(entry, content, writer);
        } else if (entry.type() == EntryType.HARD_LINK && !manifest.has(requireNonNull(entry.linkTarget()))) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: it is another name of " + entry.linkTarget());
        } else {
            writer.begin(entry);
            manifest.add(entry);
        }
    }

    /** The copy belongs to whoever runs the race, who must be able to read and remove it. */
    private static Entry portable(Entry entry) {
        Instant time = entry.modified();
        return entry.withMode((entry.mode() & 0777) | (entry.type() == EntryType.DIRECTORY ? 0700 : 0600))
                .withModified(time.isBefore(EARLIEST) ? EARLIEST : time.isAfter(LATEST) ? LATEST : time);
    }

    private void addFile(Entry entry, DeferredContent original, EntrySink writer) throws IOException {
        try (original) {
            try {
                original.open();
            } catch (IOException unreadable) {
                skip(entry, unreadable);
                return;
            }
            Content copy = writer.begin(entry);
            if (copy != null) {
                copy(entry, original, copy);
            }
        }
    }

    private void copy(Entry entry, DeferredContent original, Content copy) throws IOException {
        MessageDigest digest = Manifest.newDigest();
        byte[] buffer = TreeAccess.bufferFor(entry.size());
        long size = 0;
        int count;
        do {
            context.checkCancelled();
            try {
                count = original.read(size, buffer, 0, (int) Math.min(buffer.length - 1, entry.size() - size), true);
            } catch (IOException unreadable) {
                copy.abandon();
                skip(entry, unreadable);
                return;
            }
            digest.update(buffer, 0, count);
            copy.write(size, buffer, 0, count);
            size += count;
        } while (count > 0 && size < entry.size());

        copy.complete(size, false);
        manifest.addFile(entry, digest);
        bytes += size;
        if (!original.isUnchanged()) {
            context.problem(
                    Problem.Kind.CHANGED, entry.name(), "changed while it was read; the race is on what was read");
        }
    }

    private void skip(Entry entry, IOException cause) {
        context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: " + Causes.of(cause));
    }

    Path tree() {
        return tree;
    }

    Manifest manifest() {
        return manifest;
    }

    /** Returns the size of the files, counting one with several names once. */
    long bytes() {
        return bytes;
    }
}
