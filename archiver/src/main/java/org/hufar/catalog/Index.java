package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.BlockList;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/** Reads the catalog from the end of an archive, touching little but its header, its index and its footer. */
public final class Index {
    private Index() {}

    /** Returns whether the file ends with the header of a footer, which marks it as an archive even with no magic. */
    public static boolean hasFooter(ArchiveBytes archive) throws IOException {
        return footerHeader(archive) != null;
    }

    private static @Nullable RecordHeader footerHeader(ArchiveBytes archive) throws IOException {
        if (archive.size() < Footer.RECORD_SIZE) {
            return null;
        }
        RecordHeader header =
                RecordHeader.parse(archive.read(archive.size() - Footer.RECORD_SIZE, RecordHeader.SIZE), 0);
        boolean isFooter = header != null
                && header.type() == RecordType.FOOTER
                && header.recordLength() == Footer.RECORD_SIZE
                && header.objection(0) == null;
        return isFooter ? header : null;
    }

    /**
     * Returns the catalog.
     *
     * @throws ArchiveException if the header, the index or the footer is not intact and in its place
     */
    public static Catalog load(ArchiveBytes archive) throws IOException {
        byte[] head = archive.read(0, FileHeader.SIZE);
        FileHeader header = FileHeader.parse(head);
        if (header == null && head.length == FileHeader.SIZE) {
            throw new ArchiveException("the file header is damaged");
        }
        RecordHeader last = footerHeader(archive);
        if (header == null || last == null) {
            throw new ArchiveException(Damage.Kind.TRUNCATED, "the archive is truncated, or its end is damaged");
        }
        if (last.position() != archive.size() - Footer.RECORD_SIZE) {
            throw new ArchiveException("bytes were added to the archive or dropped from it");
        }
        RecordDecoder decoder = new RecordDecoder();
        Footer footer = Footer.parse(decoder.read(archive, last.position(), last));
        if (footer.indexPosition() >= last.position()) {
            throw new ArchiveException("the footer points past the index");
        }
        return read(archive, header, footer, decoder);
    }

    private static Catalog read(ArchiveBytes archive, FileHeader file, Footer footer, RecordDecoder decoder)
            throws IOException {
        List<Piece> pieces = new ArrayList<>();
        NavigableMap<Long, Catalog.Placed> blocks = new TreeMap<>();
        long from = footer.indexPosition();
        RecordScanner scanner =
                new RecordScanner(archive.stream(from, archive.size()), from, file.blockSize()).passingSkippable();
        RecordHeader previous = null;
        // Damage that the links pass over lay in skippable records, which the index can do without.
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            RecordHeader header = span.intact();
            if (header == null || RecordType.isSkippable(header.type())) {
                continue;
            }
            RecordType.requireReadable(header.type());
            if (header.position() != span.offset()
                    || (previous == null ? span.offset() != from : header.link() != previous.checksum())) {
                throw new ArchiveException("the index is damaged");
            }
            if (header.type() == RecordType.INDEX) {
                pieces.add(new Piece(span.offset(), header, 0));
            } else if (header.type() == RecordType.BLOCKS) {
                addBlocks(BlockList.decode(decoder.decode(header, scanner), header, file.blockSize()), blocks, from);
            }
            previous = header;
        }
        if (previous == null || previous.type() != RecordType.FOOTER) {
            throw new ArchiveException("the index is damaged");
        }
        Catalog catalog = new Catalog(archive, file, footer, List.of(), pieces, blocks);
        requireOwnBody(catalog, 1);
        return catalog;
    }

    /**
     * Follows the records' headers from the start of the file, for up to so many blocks, since another archive may have
     * been written over the body and have left this index standing. Mere damage ends the check without a finding.
     *
     * @throws ArchiveException if an intact record in its place is not one that the index can belong to
     */
    public static void requireOwnBody(Catalog catalog, int blocks) throws IOException {
        long end = requireNonNull(catalog.footer()).indexPosition();
        int met = 0;
        for (long at = FileHeader.SIZE; at < end && met < blocks; ) {
            RecordHeader header = RecordHeader.parse(catalog.archive.read(at, RecordHeader.SIZE), 0);
            if (header == null || header.position() != at || header.objection(Limits.BLOCK) != null) {
                return;
            }
            boolean isBlock = header.type() == RecordType.DATA;
            if (isBlock
                    ? !catalog.lists(Block.at(at, header))
                    : RecordType.isMetadata(header.type()) && header.type() != RecordType.ENTRIES) {
                throw new ArchiveException(
                        "the index does not match the start of the file, as when one archive is written over another");
            }
            met += isBlock ? 1 : 0;
            at += header.recordLength();
        }
    }

    private static void addBlocks(List<Block> list, NavigableMap<Long, Catalog.Placed> blocks, long indexPosition)
            throws ArchiveException {
        for (Block block : list) {
            Block last = blocks.isEmpty() ? null : blocks.lastEntry().getValue().block();
            if (block.offset() < (last == null ? FileHeader.SIZE : last.end())
                    || block.end() > indexPosition
                    || block.contentOffset() != (last == null ? 0 : last.contentEnd())) {
                throw new ArchiveException("the index lists blocks that do not follow each other");
            }
            blocks.put(block.contentOffset(), new Catalog.Placed(block, 0, true));
        }
    }
}
