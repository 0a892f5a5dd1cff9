package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Faults;
import org.hufar.entry.OperationContext;
import org.hufar.format.Block;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/** Checks everything that lies between the blocks of an archive with an intact index. The blocks are left to workers. */
public final class StructureCheck {
    private final Catalog catalog;
    private final FileHeader file;
    private final Faults faults;
    private final RecordChain chain;
    private final RecordDecoder decoder = new RecordDecoder();
    private final @Nullable MetadataCrossCheck crossCheck;

    private StructureCheck(Catalog catalog, Faults faults, boolean thorough) {
        this.catalog = catalog;
        this.file = requireNonNull(catalog.header());
        this.faults = faults;
        chain = new RecordChain(file, faults);
        crossCheck = thorough ? new MetadataCrossCheck(file.blockSize()) : null;
    }

    /**
     * Notes all damage outside the blocks.
     *
     * @param thorough whether also to read skippable records, and to compare the two copies of the metadata
     * @throws ArchiveException if a block is not in its place, so that a scan may do better than the index
     */
    public static void run(Catalog catalog, Faults faults, boolean thorough, OperationContext context)
            throws IOException {
        new StructureCheck(catalog, faults, thorough).run(context);
    }

    private void run(OperationContext context) throws IOException {
        long from = FileHeader.SIZE;
        for (Block block : catalog.blocks()) {
            context.checkCancelled();
            check(from, block.offset());
            RecordHeader header = block.header(catalog.archive);
            if (header == null) {
                throw new ArchiveException("a data block is not where the index lists it");
            }
            chain.accept(new Span(block.offset(), header.recordLength(), header, null));
            if (crossCheck != null) {
                crossCheck.add(block);
            }
            from = block.end();
        }
        long size = catalog.archive.size();
        check(from, size);
        chain.finish(0);
        if (crossCheck != null) {
            crossCheck.check(faults, size);
        }
    }

    private void check(long from, long to) throws IOException {
        RecordScanner scanner = new RecordScanner(catalog.archive.stream(from, to), from, file.blockSize());
        if (crossCheck == null) {
            scanner.passingSkippable();
        }
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            chain.accept(span);
            RecordHeader header = span.intact();
            if (header != null && header.type() == RecordType.DATA) {
                faults.add(span.offset(), span.length(), "a data block is not where the index lists it");
            } else if (header != null && crossCheck != null && RecordType.isMetadata(header.type())) {
                try {
                    crossCheck.add(header, decoder.decode(header, scanner));
                } catch (ArchiveException flaw) {
                    faults.add(span.offset(), span.length(), flaw);
                }
            }
        }
    }
}
