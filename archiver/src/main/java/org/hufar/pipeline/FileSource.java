package org.hufar.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.Tail;
import org.hufar.damage.ParityCheck;
import org.hufar.damage.Salvage;
import org.hufar.damage.StructureCheck;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.io.Causes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Input;
import org.hufar.model.Problem;
import org.hufar.model.Snapshot;

/** Reads a snapshot of a hufar archive that it can seek in. Where the index is of no use, a scan takes its place. */
public final class FileSource implements EntrySource {
    /** How far a listing follows the body. Each block costs a seek, and a listing must stay quick on a slow disk. */
    private static final int BLOCKS_PROBED = 256;

    private final ArchiveBytes archive;
    private final CheckLevel level;
    private final boolean salvage;
    private final long snapshot;
    private final OperationContext context;
    private Faults faults = new Faults();

    private boolean checkedAll;

    /** Prepares to read the snapshot that an input names, in the way that it says. */
    public FileSource(ArchiveBytes archive, CheckLevel level, Input input, OperationContext context) {
        this.archive = archive;
        this.level = level;
        this.context = context;
        salvage = input.salvage();
        snapshot = input.snapshot();
    }

    @Override
    public boolean needsLinkCopies() {
        return false;
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        Catalog catalog = catalog();
        if (checkedAll) {
            // All snapshots are checked by now, so a fault is news only if the disk has failed since.
            Faults again = new Faults();
            transfer(catalog, sink, again, !sink.discards());
            faults = faults.isEmpty() ? again : faults;
        } else {
            boolean all = level == CheckLevel.WHOLE || level == CheckLevel.THOROUGH;
            List<Block> blocks = catalog.blocks();
            context.expect(
                    all && !blocks.isEmpty() ? blocks.get(blocks.size() - 1).contentEnd() : -1);
            transfer(catalog, sink, faults, true);
        }
        IOException unreadable = archive.readFailure();
        if (unreadable != null) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "the disk could not read parts of the archive: " + Causes.of(unreadable));
        }
        if (level == CheckLevel.THOROUGH && archive.mended() == null) {
            ParityCheck.run(archive, faults, context);
        }
        faults.reportTo(context);
    }

    private void transfer(Catalog catalog, EntrySink sink, Faults noted, boolean reads) throws IOException {
        if (!catalog.rules().isPlain()) {
            sink.walkedBy(catalog.rules());
        }
        try (ContentReader reader = new ContentReader(catalog, sink, noted, context)) {
            EntryCursor cursor =
                    catalog.entries(noted).skippingAllBut(sink.prefixes()).decodingOn(context.workers());
            for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
                WalkRules rules = item.stored().rules();
                if (rules != null && catalog.number() == 1) {
                    sink.walkedBy(rules);
                }
                if (sink.selects(item.stored().entry())) {
                    reader.offer(item, level == CheckLevel.THOROUGH, reads);
                }
            }
            reader.finish();
        }
        if (sink.missesSome() && !sink.prefixes().isEmpty()) {
            EntryCursor all = catalog.entries(noted);
            for (Catalog.Item item = all.next(); item != null; item = all.next()) {
                sink.selects(item.stored().entry());
            }
        }
    }

    private Catalog catalog() throws IOException {
        ArchiveException unusable = null;
        if (!salvage) {
            try {
                return archive.healing(() -> indexed(Index.healing(archive)));
            } catch (ArchiveException flaw) {
                if (flaw.kind() == Damage.Kind.UNSUPPORTED) {
                    throw flaw;
                }
                if (level == CheckLevel.INDEX) {
                    throw new ArchiveException(
                            flaw.kind(), flaw.getMessage() + "; Input.withSalvage finds what is left");
                }
                unusable = flaw;
            }
        }
        faults = new Faults();
        Salvage scan = new Salvage(archive, faults, context);
        if (!faults.isEmpty() && archive.mended() == null && archive.heal()) {
            faults = new Faults();
            scan = new Salvage(archive, faults, context);
        }
        if (unusable != null && faults.isEmpty()) {
            faults.add(archive.size(), 0, unusable);
        }
        return scanned(scan);
    }

    private Catalog indexed(Index index) throws IOException {
        faults = new Faults();
        boolean healed = archive.mended() != null;
        Catalog catalog = index.catalog(snapshot);
        Committed last = index.commits().last();
        if (level == CheckLevel.THOROUGH && last.commit() != null) {
            new HistoryCheck(faults, context).run(index);
        } else if (level == CheckLevel.THOROUGH || (level == CheckLevel.WHOLE && catalog.number() == last.number())) {
            StructureCheck.run(index, last, faults, level == CheckLevel.THOROUGH, context);
        } else if (level == CheckLevel.INDEX) {
            Index.requireOwnBody(catalog, BLOCKS_PROBED);
        }
        if (level == CheckLevel.WHOLE && last.commit() != null) {
            Index.requireBlocksInPlace(catalog);
        }
        if (!faults.isEmpty() && !healed && archive.heal()) {
            return indexed(new Index(archive));
        }
        Tail tail = index.commits().tail();
        if (tail != null) {
            boolean isFault = level == CheckLevel.THOROUGH
                    || (level == CheckLevel.WHOLE && tail.onlyFooter() && catalog.number() == last.number());
            tail.report(archive, last.number(), isFault ? faults : null, snapshot == Snapshot.LAST, context);
        }
        checkedAll = level == CheckLevel.THOROUGH && last.commit() != null;
        return catalog;
    }

    private Catalog scanned(Salvage scan) throws IOException {
        Catalog catalog = scan.catalog(snapshot);
        if (snapshot == Snapshot.LAST && scan.unfinished() != 0) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "snapshot " + catalog.number()
                            + " is the last whole one; extracting with Input.withSalvage and Input.withSnapshot("
                            + scan.unfinished() + ") finds what there is of the next");
        }
        checkedAll = level == CheckLevel.THOROUGH && catalog.isShared();
        if (checkedAll) {
            SortedSet<Long> numbers = new TreeSet<>(scan.numbers());
            numbers.add(catalog.number());
            HistoryCheck check = new HistoryCheck(faults, context);
            for (long number : numbers) {
                check.check(scan.catalog(number), numbers.size() > 1);
            }
        }
        return catalog;
    }

    /** The archive's bytes belong to whoever opened them. */
    @Override
    public void close() {}
}
