package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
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
    private @Nullable Block current;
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
        try (Dispatcher dispatcher = new Dispatcher(sink, largest, context)) {
            EntryCursor cursor = catalog.entries(faults).skippingAllBut(sink.prefixes());
            for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
                WalkRules rules = item.stored().rules();
                if (rules != null) {
                    sink.walkedBy(rules);
                }
                if (sink.selects(item.stored().entry())) {
                    offer(item, catalog, dispatcher);
                }
            }
            dispatcher.finish();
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

    private void offer(Catalog.Item item, Catalog catalog, Dispatcher dispatcher) throws IOException {
        Entry entry = item.stored().entry();
        Dispatcher.Delivery delivery = dispatcher.begin(entry);
        boolean wanted = dispatcher.wantsContent(delivery);
        Catalog.Item file = item;
        if (entry.type() == EntryType.HARD_LINK && (wanted || level == CheckLevel.THOROUGH)) {
            if (linkTargets == null) {
                linkTargets = LinkTargets.of(catalog);
            }
            file = linkTargets.get(item.stored().number());
            if (file == null || (wanted && file.stored().entry().type() != EntryType.FILE)) {
                dispatcher.fail(delivery, faults.unplaced(LinkTargets.DANGLING));
                return;
            }
        }
        Fault obstacle = catalog.obstacle(file, faults);
        if (obstacle != null) {
            dispatcher.fail(delivery, obstacle);
            return;
        }
        StoredEntry stored = file.stored();
        for (long at = stored.contentOffset(); wanted && at < stored.contentEnd(); ) {
            Block block = requireNonNull(catalog.blockAt(file, at));
            if (current == null || current.offset() != block.offset()) {
                current = block;
                dispatcher.use(new Loader(block));
            }
            int length = (int) (Math.min(stored.contentEnd(), block.contentEnd()) - at);
            dispatcher.write(delivery, at - stored.contentOffset(), (int) (at - block.contentOffset()), length);
            at += length;
        }
        dispatcher.end(delivery, stored.entry());
    }

    /** The archive's bytes belong to whoever opened them. */
    @Override
    public void close() {}

    private final class Loader implements Dispatcher.Loader {
        private final Block block;

        Loader(Block block) {
            this.block = block;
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
