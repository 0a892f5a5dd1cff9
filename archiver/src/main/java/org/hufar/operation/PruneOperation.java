package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.History;
import org.hufar.catalog.Index;
import org.hufar.catalog.SortedTree;
import org.hufar.catalog.Tail;
import org.hufar.crypto.MasterKey;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.Heading;
import org.hufar.format.SegmentPlan;
import org.hufar.fs.LockedArchive;
import org.hufar.fs.OutputFile;
import org.hufar.fs.PathBytes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.model.PruneOptions;
import org.hufar.model.RefusedException;
import org.hufar.pipeline.PreviousSnapshot;
import org.hufar.pipeline.SnapshotCopy;
import org.hufar.pipeline.SnapshotMerge;
import org.hufar.selection.Excludes;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Rewrites an archive without some snapshots or entries. The new file takes the name only after it has passed a full check. */
public final class PruneOperation {
    private final LockedArchive archive;
    private final Index index;
    private final Excludes excludes;
    private final OperationContext context;
    private final ChunkTable table = new ChunkTable();
    private final @Nullable Password password;
    private boolean anyExcluded;

    private PruneOperation(
            LockedArchive archive, @Nullable Password password, PruneOptions options, OperationContext context)
            throws IOException {
        this.password = password;
        this.archive = archive;
        this.context = context;
        index = ArchiveSettings.index(archive.bytes(), password, "prune", context);
        excludes = new Excludes(options.excludes());
    }

    /**
     * Prunes an archive, and returns its new size.
     *
     * @param forecast if given, it hears the snapshots and names that would go, and nothing is written
     */
    public static long run(
            Input input, PruneOptions options, @Nullable Consumer<Name> forecast, OperationContext context)
            throws IOException {
        Path path = ArchiveSettings.file(input);
        Workers.Lease lease = context.workers().lease();
        try (lease;
                LockedArchive archive = LockedArchive.open(path)) {
            return new PruneOperation(archive, input.password(), options, context).prune(path, options, forecast);
        } catch (ArchiveException flaw) {
            throw new ArchiveException(flaw.kind(), PathBytes.of(path) + ": " + flaw.getMessage());
        }
    }

    private long prune(Path path, PruneOptions options, @Nullable Consumer<Name> forecast) throws IOException {
        List<Committed> all = index.commits().all();
        List<Committed> kept = choose(all, options);
        Set<Name> unwanted = new TreeSet<>();
        for (Committed segment : kept) {
            survey(segment, forecast == null ? name -> {} : unwanted::add);
        }
        excludes.reportUnmatched(context);
        if (forecast != null) {
            all.stream()
                    .filter(segment -> !kept.contains(segment))
                    .forEach(segment -> forecast.accept(Name.of("snapshot " + segment.number())));
            unwanted.forEach(forecast);
            return archive.bytes().size();
        }
        if (kept.size() == all.size() && !anyExcluded && !hasRemains(all)) {
            context.problem(Problem.Kind.NOTICE, null, "there is nothing to drop, so the archive stays as it is");
            return archive.bytes().size();
        }
        try (OutputFile file = OutputFile.open(Output.of(path).withReplace(true))) {
            Path temporary = requireNonNull(file.temporary());
            Map<Long, Instant> times = HistoryOperation.times(all, archive.modified());
            SortedTree before = null;
            for (Committed segment : kept) {
                before = copy(segment, requireNonNull(times.get(segment.number())), before, file);
            }
            if (context.count(Problem.Kind.SKIPPED) > 0) {
                throw new RefusedException(
                        PathBytes.of(path) + ": some entries cannot be written again, so the archive stays as it is");
            }
            if (!VerifyOperation.verify(Input.of(temporary).withPassword(password), null, List.of(), context.quiet())
                    .damage()
                    .isEmpty()) {
                throw new IOException(
                        PathBytes.of(path) + ": the pruned copy fails its check, so the archive stays as it is");
            }
            context.checkCancelled();
            archive.requireUntouched(archive.bytes().size());
            file.inheritOwnerAndMode();
            return file.commit();
        }
    }

    private List<Committed> choose(List<Committed> all, PruneOptions options) throws IOException {
        for (long number : new TreeSet<>(options.dropped())) {
            if (all.stream().noneMatch(segment -> segment.number() == number)) {
                throw History.noSuchSnapshot(number, index.commits().last().number());
            }
        }
        Tail tail = index.commits().tail();
        if (tail != null && tail.highest() != 0 && !tail.onlyFooter()) {
            throw new ArchiveException(
                    "its end is damaged and may have been a snapshot, which prune would drop; repair or update it first");
        }
        List<Committed> kept = new ArrayList<>(all.subList(Math.max(0, all.size() - options.keepLast()), all.size()));
        kept.removeIf(segment -> options.dropped().contains(segment.number()));
        if (kept.isEmpty()) {
            throw new RefusedException("no snapshot would be left; to drop them all, delete the archive");
        }
        return kept;
    }

    private boolean hasRemains(List<Committed> all) {
        return index.commits().tail() != null
                || all.stream()
                        .anyMatch(segment ->
                                segment.previous() != null && segment.previous().end() < segment.start());
    }

    private void survey(Committed segment, Consumer<Name> unwanted) throws IOException {
        Name repeated = new SortedTree(index.catalog(segment), entry -> {
                    if (!isWanted(entry)) {
                        anyExcluded = true;
                        unwanted.accept(entry.name());
                    }
                })
                .repeated();
        if (repeated != null) {
            throw new RefusedException("snapshot " + segment.number() + " has the name " + repeated
                    + " more than once, and prune would keep only the first");
        }
    }

    private boolean isWanted(Entry entry) {
        return !excludes.match(entry.name(), entry.type() == EntryType.DIRECTORY);
    }

    /** Adds a snapshot to the new file, and returns its tree. {@code before} is that of the one that was added last. */
    private SortedTree copy(Committed segment, Instant time, @Nullable SortedTree before, OutputFile file)
            throws IOException {
        Catalog catalog = index.catalog(segment);
        SortedTree tree = new SortedTree(catalog, entry -> {});
        try (ArchiveBytes written = new ArchiveBytes(Files.newByteChannel(requireNonNull(file.temporary())))) {
            MasterKey key = archive.bytes().key();
            written.unlock(key);
            Heading draft = new Heading(
                    segment.number(),
                    index.commits().highest(),
                    time,
                    ArchiveSettings.compression(segment, archive.bytes(), context),
                    ArchiveSettings.rules(catalog),
                    Math.max(FileHeader.SIZE, written.size()),
                    0,
                    null,
                    List.of(),
                    false);
            PreviousSnapshot previous = before == null ? null : new PreviousSnapshot(new Index(written), entry -> {});
            SegmentPlan plan = previous == null
                    ? SegmentPlan.first(index.commits().header().blockSize(), draft, true, key)
                    : previous.next(draft, null);
            try (SnapshotMerge merge = new SnapshotMerge(
                    new SnapshotMerge.Basis(plan, previous, table, name -> true, true),
                    file::stream,
                    context,
                    entry -> {})) {
                SnapshotCopy.run(
                        catalog,
                        tree.cursor(this::isWanted),
                        before == null ? () -> null : before.cursor(this::isWanted),
                        merge,
                        context);
            }
        }
        return tree;
    }
}
