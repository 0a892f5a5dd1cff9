package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Piece;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.BlockList;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/** Builds the catalog from a scan of the whole file, needing neither the header, the index nor the footer. */
public final class Salvage {
    private final ArchiveBytes archive;
    private final Faults faults;

    private final List<Span> records = new ArrayList<>();
    private final Set<Integer> listedBlocks = new HashSet<>();
    private @Nullable Footer footer;

    private Salvage(ArchiveBytes archive, Faults faults) {
        this.archive = archive;
        this.faults = faults;
    }

    /** Returns what can still be found, and notes all damage in {@code faults}. */
    public static Catalog scan(ArchiveBytes archive, Faults faults, OperationContext context) throws IOException {
        return new Salvage(archive, faults).scan(context);
    }

    private Catalog scan(OperationContext context) throws IOException {
        RecordWalker walker = RecordWalker.of(archive, faults, context);
        for (Span span = walker.next(); span != null; span = walker.next()) {
            RecordHeader header = span.header();
            if (header != null && !RecordType.isSkippable(header.type())) {
                records.add(span);
            }
            if (header != null && span.flaw() == null) {
                readSummary(span.offset(), header, walker);
            }
        }
        walker.finish(archive.size());
        return catalog(walker.header());
    }

    private void readSummary(long offset, RecordHeader header, RecordWalker walker) throws ArchiveException {
        try {
            if (header.type() == RecordType.FOOTER) {
                footer = Footer.parse(walker.decode(header));
            } else if (header.type() == RecordType.BLOCKS
                    && listedBlocks.size() <= archive.size() / RecordHeader.SIZE) {
                for (Block block : BlockList.decode(walker.decode(header), header, walker.blockSize())) {
                    listedBlocks.add(block.checksum());
                }
            }
        } catch (ArchiveException flaw) {
            faults.add(offset, header.recordLength(), flaw);
        }
    }

    private Catalog catalog(@Nullable FileHeader file) {
        List<Piece> inline = new ArrayList<>();
        List<Piece> index = new ArrayList<>();
        NavigableMap<Long, Catalog.Placed> blocks = new TreeMap<>();
        Map<Integer, Integer> chains = new HashMap<>();
        records.sort(
                Comparator.comparingLong(span -> requireNonNull(span.header()).position()));
        for (Span span : records) {
            RecordHeader header = requireNonNull(span.header());
            int checksum = header.checksum();
            int chain = chains.getOrDefault(header.link(), chains.getOrDefault(checksum, chains.size()));
            chains.put(checksum, chain);
            if (span.flaw() != null) {
                continue;
            }
            if (header.type() == RecordType.DATA) {
                Block block = Block.at(span.offset(), header);
                Catalog.Placed placed = new Catalog.Placed(block, chain, listedBlocks.contains(checksum));
                blocks.merge(
                        block.contentOffset(),
                        placed,
                        (first, later) -> later.indexed() && !first.indexed() ? later : first);
            } else if (header.type() == RecordType.ENTRIES || header.type() == RecordType.INDEX) {
                (header.type() == RecordType.ENTRIES ? inline : index).add(new Piece(span.offset(), header, chain));
            }
        }
        return new Catalog(archive, file, footer, inline, index, blocks);
    }
}
