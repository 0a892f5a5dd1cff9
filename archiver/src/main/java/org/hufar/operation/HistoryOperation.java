package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.Tail;
import org.hufar.damage.Salvage;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Commit;
import org.hufar.format.Heading;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Input;
import org.hufar.model.Snapshot;

/** Lists an archive's snapshots. */
public final class HistoryOperation {
    private HistoryOperation() {}

    /** Hands each snapshot to a consumer, and returns the archive's size. If commits are damaged, a scan finds the others. */
    public static long list(Input input, Consumer<Snapshot> consumer, OperationContext context) throws IOException {
        try (OpenArchive archive = new OpenArchive(input, context)) {
            try {
                archive.requireHufar("snapshots");
                Path path = input.path();
                Instant fileTime = path == null
                        ? Instant.EPOCH
                        : Files.getLastModifiedTime(path).toInstant();
                snapshots(archive.seekable(), fileTime, context).forEach(consumer);
            } catch (ArchiveException flaw) {
                throw archive.labelled(flaw);
            }
            Findings.requireNone(archive);
            return archive.size();
        }
    }

    private static List<Snapshot> snapshots(ArchiveBytes bytes, Instant fileTime, OperationContext context)
            throws IOException {
        try {
            return indexed(new Index(bytes), bytes, fileTime, context);
        } catch (ArchiveException flaw) {
            if (flaw.kind() == Damage.Kind.UNSUPPORTED) {
                throw flaw;
            }
            context.damage(new Damage(
                    flaw.kind(), -1, 0, flaw.getMessage() + ", so the snapshots were found by scanning", List.of()));
            return scanned(new Salvage(bytes, new Faults(), context), fileTime);
        }
    }

    private static List<Snapshot> indexed(Index index, ArchiveBytes bytes, Instant fileTime, OperationContext context)
            throws IOException {
        List<Committed> segments = index.commits().all();
        Map<Long, Instant> times = times(segments, fileTime);
        List<Snapshot> snapshots = new ArrayList<>();
        for (Committed segment : segments) {
            Commit.Tree tree = segment.commit() != null ? segment.commit().tree() : measure(index.catalog(segment));
            snapshots.add(new Snapshot(
                    segment.number(),
                    requireNonNull(times.get(segment.number())),
                    tree.entries(),
                    tree.contentBytes(),
                    segment.end() - segment.start()));
        }
        Tail tail = index.commits().tail();
        if (tail != null) {
            tail.report(bytes, index.commits().last().number(), null, true, context);
        }
        return snapshots;
    }

    private static List<Snapshot> scanned(Salvage scan, Instant fileTime) throws IOException {
        List<Snapshot> snapshots = new ArrayList<>();
        for (long number : scan.numbers()) {
            Catalog catalog = scan.catalog(number);
            Commit.Tree tree = measure(catalog);
            snapshots.add(new Snapshot(
                    number,
                    Objects.requireNonNullElse(scan.time(number), fileTime),
                    tree.entries(),
                    tree.contentBytes(),
                    scan.length(number)));
        }
        return snapshots;
    }

    /** Returns each snapshot's time. One that states none has it from the next, or else from the file. */
    static Map<Long, Instant> times(List<Committed> segments, Instant fileTime) {
        Map<Long, Instant> times = new HashMap<>();
        for (int at = 0; at < segments.size(); at++) {
            Instant time = Heading.timeOf(
                    segments.get(at).heading(),
                    at + 1 < segments.size() ? segments.get(at + 1).heading() : null);
            times.put(segments.get(at).number(), time != null ? time : fileTime.truncatedTo(ChronoUnit.MILLIS));
        }
        return times;
    }

    private static Commit.Tree measure(Catalog catalog) throws IOException {
        Commit.Tree tree = Commit.Tree.EMPTY;
        EntryCursor cursor = catalog.entries(new Faults());
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            tree = tree.plus(item.stored().entry());
        }
        return tree;
    }
}
