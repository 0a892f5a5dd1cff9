package org.hufar.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Index;
import org.hufar.dedup.ChunkTable;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.Heading;
import org.hufar.fs.Appender;
import org.hufar.fs.InputPath;
import org.hufar.fs.LockedArchive;
import org.hufar.fs.Originals;
import org.hufar.fs.PathBytes;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.hufar.model.UpdateReport;
import org.hufar.pipeline.PreviousSnapshot;
import org.hufar.pipeline.SnapshotMerge;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Adds a snapshot to an archive: the last one, with some paths as they now are on the disk. */
public final class UpdateOperation {
    private final LockedArchive archive;
    private final List<Roots.Root> roots;
    private final boolean recursion;
    private final OperationContext context;
    private final Set<Name> rootNames = new HashSet<>();
    private final Set<Name> aboveRoots = new HashSet<>();
    private boolean anyElsewhere;
    private @Nullable Name inTheWay;

    private UpdateOperation(
            LockedArchive archive, List<Roots.Root> roots, boolean recursion, OperationContext context) {
        this.archive = archive;
        this.roots = roots;
        this.recursion = recursion;
        this.context = context;
        for (Roots.Root root : roots) {
            rootNames.add(root.name());
            for (Name name = root.name(); !name.equals(Names.ROOT); ) {
                name = Names.parent(name);
                aboveRoots.add(name);
            }
        }
    }

    /**
     * Updates an archive.
     *
     * @param compression turns the archive's own compression into the one to use
     * @param forecast if given, it hears the names that are new, changed or gone, and nothing is written
     */
    public static UpdateReport run(
            Input input,
            List<InputPath> inputs,
            CreateOptions given,
            UnaryOperator<Compression> compression,
            @Nullable Consumer<Name> forecast,
            OperationContext context)
            throws IOException {
        Path path = ArchiveSettings.file(input);
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            UpdateReport report;
            Originals originals;
            try (LockedArchive archive = LockedArchive.open(path)) {
                Index index = ArchiveSettings.index(archive.bytes(), input.password(), "update", context);
                if (archive.bytes().key() != null) {
                    CreateOperation.refuseReproducible(given);
                }
                WalkRules former = ArchiveSettings.rules(index.catalog(Snapshot.LAST));
                CreateOptions options = given.withCompression(compression.apply(
                                ArchiveSettings.compression(index.commits().last(), archive.bytes(), context)))
                        .withFollowLinks(given.followLinks() || former.followsLinks())
                        .withXattrs(given.xattrs() || former.attributes());
                List<Roots.Root> roots = Roots.of(inputs, options, context);
                report = new UpdateOperation(archive, roots, options.recursion(), context)
                        .append(
                                index,
                                former,
                                forecast == null
                                        ? options
                                        : options.withCompression(
                                                options.compression().withMethod(Method.STORE)),
                                inputs,
                                forecast);
                originals = new Originals(roots, options, false, context);
                requireNoDamage(report, context);
            } catch (ArchiveException flaw) {
                throw new ArchiveException(flaw.kind(), PathBytes.of(path) + ": " + flaw.getMessage());
            }
            if (given.removeOriginals() && forecast == null) {
                CreateOperation.removeOriginals(input.withSnapshot(report.snapshot()), originals, context);
            }
            return new UpdateReport(
                    report.snapshot(),
                    report.added(),
                    context.report(report.report().archiveBytes()));
        }
    }

    private static void requireNoDamage(UpdateReport report, OperationContext context) throws ArchiveException {
        if (!context.damage().isEmpty()) {
            throw new ArchiveException(
                    (report.added() ? "snapshot " + report.snapshot() + " was added" : "nothing has changed") + ", but "
                            + context.damage().get(0).description()
                            + "; what was read is stored afresh, and \"hufar verify\" names what is lost");
        }
    }

    private UpdateReport append(
            Index index,
            WalkRules former,
            CreateOptions options,
            List<InputPath> inputs,
            @Nullable Consumer<Name> forecast)
            throws IOException {
        PreviousSnapshot previous = new PreviousSnapshot(index, this::survey);
        if (inTheWay != null) {
            throw new RefusedException("the archive has " + inTheWay
                    + " as a link or file, so nothing can go beneath it; update that path itself");
        }
        ChunkTable table = new ChunkTable();
        previous.loadHashes(table);
        Commits commits = index.commits();
        boolean afterRemains = commits.tail() != null;
        long number = commits.highest() + 1;
        Instant time = Objects.requireNonNullElseGet(options.reproducibleTime(), Instant::now);
        WalkRules rules = anyElsewhere ? WalkRules.of(options).beside(former) : WalkRules.of(options);
        try (Appender appender = new Appender(archive, commits.header(), afterRemains)) {
            Heading draft = new Heading(
                    number, number, time, options.compression(), rules, appender.start(), 0, null, List.of(), false);
            SnapshotMerge.Basis basis = new SnapshotMerge.Basis(
                    previous.next(draft, archive.modified()), previous, table, this::isInScope, afterRemains);
            boolean added;
            try (SnapshotMerge merge = forecast == null
                    ? new SnapshotMerge(basis, appender, context, entry -> CreateOperation.tally(entry, context))
                    : new SnapshotMerge(
                            basis, OutputStream::nullOutputStream, context, entry -> forecast.accept(entry.name()))) {
                TreeSource tree = new TreeSource(roots, options, archive, context);
                tree.transferTo(merge);
                merge.finish();
                tree.reportMisses(inputs);
                added = forecast == null && merge.isCommitted();
            }
            long size = added ? appender.commit() : archive.bytes().size();
            if (afterRemains) {
                context.problem(
                        Problem.Kind.NOTICE,
                        null,
                        "what an unfinished update left stays in the file, unused, until the next prune");
            }
            previous.damage().forEach(context::damage);
            return new UpdateReport(added ? number : commits.last().number(), added, context.report(size));
        }
    }

    private void survey(Entry entry) {
        anyElsewhere = anyElsewhere || !isInScope(entry.name());
        if (entry.type() != EntryType.DIRECTORY && aboveRoots.contains(entry.name()) && !isInScope(entry.name())) {
            inTheWay = entry.name();
        }
    }

    private boolean isInScope(Name name) {
        Name above = name;
        while (recursion && !rootNames.contains(above) && !above.equals(Names.ROOT)) {
            above = Names.parent(above);
        }
        return rootNames.contains(above);
    }
}
