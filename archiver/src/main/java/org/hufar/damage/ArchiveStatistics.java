package org.hufar.damage;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;
import org.hufar.bits.ByteReader;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.codec.WireMethod;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.PieceDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Damage;
import org.hufar.model.EntryType;
import org.hufar.model.Method;

/** Counts an archive's records and entries for {@code info}, without decoding any content. */
public final class ArchiveStatistics {
    private final Map<EntryType, Long> entries = new EnumMap<>(EntryType.class);
    private final Map<Method, Long> blocks = new EnumMap<>(Method.class);

    private long contentBytes;
    private long dataBytes;
    private long recoveryBytes;

    private ArchiveStatistics() {
        for (EntryType type : EntryType.values()) {
            entries.put(type, 0L);
        }
        for (Method method : Method.values()) {
            blocks.put(method, 0L);
        }
    }

    /** Summarises a file, seeking from header to header. */
    public static ArchiveInfo of(ArchiveBytes archive, OperationContext context) throws IOException {
        Catalog catalog = Index.load(archive);
        Index.requireOwnBody(catalog, Integer.MAX_VALUE);
        return new ArchiveStatistics()
                .count(RecordWalker.between(catalog, new Faults(), context).passingSkippable());
    }

    /** Summarises a stream, reading all of it. */
    public static ArchiveInfo of(InputStream in, OperationContext context) throws IOException {
        return new ArchiveStatistics().count(new RecordWalker(in, true, new Faults(), context));
    }

    private ArchiveInfo count(RecordWalker walker) throws IOException {
        FileHeader file = walker.header();
        if (file == null) {
            throw new ArchiveException("the file header is damaged");
        }
        for (Span span = walker.next(); span != null; span = walker.next()) {
            RecordHeader header = span.intact();
            if (header == null) {
                throw new ArchiveException("the record at byte " + span.offset() + " is damaged or cut short");
            }
            count(header);
            if (header.type() == RecordType.INDEX) {
                count(header, walker.decode(header));
            } else if (header.type() == RecordType.FOOTER) {
                return summary(file, span.end());
            }
        }
        throw new ArchiveException(Damage.Kind.TRUNCATED, "the archive is truncated");
    }

    private void count(RecordHeader header) throws ArchiveException {

        if (header.type() == RecordType.DATA) {
            blocks.merge(WireMethod.of(header.method()).method(), 1L, Long::sum);
            contentBytes += header.decodedLength();
            dataBytes += header.recordLength();
        } else if (header.type() == RecordType.RECOVERY) {
            recoveryBytes += header.recordLength();
        }
    }

    private void count(RecordHeader header, ByteReader piece) throws ArchiveException {
        for (StoredEntry stored : PieceDecoder.decode(piece, header.sequence())) {
            if (!stored.entry().name().equals(Names.ROOT)) {
                entries.merge(stored.entry().type(), 1L, Long::sum);
            }
        }
    }

    private ArchiveInfo summary(FileHeader file, long size) {
        return new ArchiveInfo(
                FileHeader.VERSION,
                size,
                contentBytes,
                size - dataBytes - recoveryBytes,
                recoveryBytes,
                file.blockSize(),
                entries,
                blocks);
    }
}
