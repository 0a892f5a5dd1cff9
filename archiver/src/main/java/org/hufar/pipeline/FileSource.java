package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Fault;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.LinkTargets;
import org.hufar.damage.Salvage;
import org.hufar.damage.StructureCheck;
import org.hufar.entry.EntrySink;
import org.hufar.entry.EntrySource;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.Extent;
import org.hufar.format.RecordDecoder;
import org.hufar.format.StoredEntry;
import org.hufar.io.Causes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hufar archive that it can seek in. Workers read the blocks themselves, and only those that the sink needs.
 * Where the index is of no use, a scan takes its place.
 */
public final class FileSource implements EntrySource {
    /** How far a listing follows the body. Each block costs a seek, and a listing must stay quick on a slow disk. */
    private static final int BLOCKS_PROBED = 256;

    private final ArchiveBytes archive;
    private final CheckLevel level;
    private final boolean salvage;
    private final OperationContext context;
    private Faults faults = new Faults();
    private @Nullable Map<Long, Catalog.Item> linkTargets;
    private @Nullable Loader current;
    private boolean scanned;

    public FileSource(ArchiveBytes archive, CheckLevel level, boolean salvage, OperationContext context) {
        this.archive = archive;
        this.level = level;
        this.salvage = salvage;
        this.context = context;
    }

    @Override
    public String advice() {
        String scan = scanned && !salvage ? "; the records were found by scanning, as with --salvage" : "";
        return scan + (faults.recoverySeen() ? "; it has recovery records, so try \"hufar repair\"" : "");
    }

    @Override
    public void transferTo(EntrySink sink) throws IOException {
        Catalog catalog = catalog();
        int largest = 1;
        long total = 0;
        for (Block block : catalog.blocks()) {
            largest = Math.max(largest, block.length());
            total += block.length();
        }
        context.expect(level == CheckLevel.WHOLE || level == CheckLevel.THOROUGH ? total : -1);
        try (BlockScheduler scheduler =
                new BlockScheduler(sink, largest, sink.demand() == EntrySink.Demand.FILES_AND_LINKS, context)) {
            EntryCursor cursor =
                    catalog.entries(faults).skippingAllBut(sink.prefixes()).decodingOn(context.workers());
            for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
                WalkRules rules = item.stored().rules();
                if (rules != null) {
                    sink.walkedBy(rules);
                }
                if (sink.selects(item.stored().entry())) {
                    offer(item, catalog, scheduler);
                }
            }
            scheduler.finish();
        }
        if (sink.missesSome() && !sink.prefixes().isEmpty()) {
            EntryCursor all = catalog.entries(faults);
            for (Catalog.Item item = all.next(); item != null; item = all.next()) {
                sink.selects(item.stored().entry());
            }
        }
        IOException unreadable = archive.readFailure();
        if (unreadable != null) {
            context.problem(
                    Problem.Kind.NOTICE,
                    null,
                    "the disk could not read parts of the archive: " + Causes.of(unreadable));
        }
        faults.toDamage().forEach(context::damage);
    }

    private Catalog catalog() throws IOException {
        ArchiveException unusable = null;
        if (!salvage) {
            try {
                Catalog catalog = Index.load(archive);
                if (level == CheckLevel.WHOLE || level == CheckLevel.THOROUGH) {
                    StructureCheck.run(catalog, faults, level == CheckLevel.THOROUGH, context);
                } else if (level == CheckLevel.INDEX) {
                    Index.requireOwnBody(catalog, BLOCKS_PROBED);
                }
                return catalog;
            } catch (ArchiveException flaw) {
                if (flaw.kind() == Damage.Kind.UNSUPPORTED) {
                    throw flaw;
                }
                if (level == CheckLevel.INDEX) {
                    throw new ArchiveException(flaw.kind(), flaw.getMessage() + "; --salvage finds what is left");
                }
                unusable = flaw;
            }
        }
        scanned = true;
        faults = new Faults();
        Catalog catalog = Salvage.scan(archive, faults, context);
        if (unusable != null && faults.isEmpty()) {
            faults.add(archive.size(), 0, unusable);
        }
        return catalog;
    }

    private void offer(Catalog.Item item, Catalog catalog, BlockScheduler scheduler) throws IOException {
        Entry entry = item.stored().entry();
        Delivery delivery = scheduler.begin(entry);
        boolean wanted = scheduler.wantsContent(delivery);
        Catalog.Item file = item;
        if (entry.type() == EntryType.HARD_LINK && (wanted || level == CheckLevel.THOROUGH)) {
            if (linkTargets == null) {
                linkTargets = LinkTargets.of(catalog);
            }
            file = linkTargets.get(item.stored().number());
            if (file == null || (wanted && file.stored().entry().type() != EntryType.FILE)) {
                scheduler.fail(delivery, faults.unplaced(LinkTargets.DANGLING));
                return;
            }
        }
        StoredEntry stored = file.stored();
        Fault obstacle = liesInCurrent(file) ? null : catalog.obstacle(file, faults);
        if (obstacle != null) {
            scheduler.fail(delivery, obstacle);
            return;
        }
        long position = 0;
        for (Extent extent : wanted ? stored.extents() : List.<Extent>of()) {
            for (long at = extent.offset(); at < extent.end(); ) {
                Loader loader = loaderOf(file, at, catalog);
                int length = (int) (Math.min(extent.end(), loader.block.contentEnd()) - at);
                scheduler.read(delivery, position, loader, (int) (at - loader.block.contentOffset()), length);
                at += length;
                position += length;
            }
        }
        scheduler.end(delivery, stored.entry());
    }

    /** Most files lie in the same block as the one before, which an intact index vouches for. */
    private boolean liesInCurrent(Catalog.Item file) {
        return current != null
                && !scanned
                && current.holds(file.stored().contentOffset())
                && file.stored().contentEnd() <= current.block.contentEnd();
    }

    private Loader loaderOf(Catalog.Item file, long contentOffset, Catalog catalog) {
        if (current == null || scanned || !current.holds(contentOffset)) {
            current = new Loader(requireNonNull(catalog.blockAt(file, contentOffset)));
        }
        return current;
    }

    /** The archive's bytes belong to whoever opened them. */
    @Override
    public void close() {}

    private final class Loader implements BlockLoader {
        private final Block block;

        Loader(Block block) {
            this.block = block;
        }

        boolean holds(long contentOffset) {
            return contentOffset >= block.contentOffset() && contentOffset < block.contentEnd();
        }

        @Override
        public Block block() {
            return block;
        }

        @Override
        public byte[] load(RecordDecoder decoder) throws IOException {
            return decoder.read(archive, block);
        }

        @Override
        public Fault fault(ArchiveException cause) throws ArchiveException {
            return faults.add(block.offset(), block.end() - block.offset(), cause);
        }

        @Override
        public void release() {
            context.advance(block.length());
        }
    }
}
