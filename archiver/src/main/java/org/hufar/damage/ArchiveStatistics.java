package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;
import org.hufar.bits.ByteReader;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Index;
import org.hufar.codec.WireMethod;
import org.hufar.entry.Names;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.PieceDecoder;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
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
    private final RecordDecoder decoder = new RecordDecoder();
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
    public static ArchiveInfo of(ArchiveBytes archive) throws IOException {
        Catalog catalog = Index.load(archive);
        Index.requireOwnBody(catalog, Integer.MAX_VALUE);
        FileHeader file = requireNonNull(catalog.header());
        ArchiveStatistics statistics = new ArchiveStatistics();
        for (long at = FileHeader.SIZE; at < archive.size(); ) {
            byte[] bytes = archive.read(at, RecordHeader.SIZE);
            RecordHeader header = bytes.length < RecordHeader.SIZE ? null : RecordHeader.parse(bytes, 0);
            if (header == null || header.objection(file.blockSize()) != null) {
                throw new ArchiveException("the record at byte " + at + " is damaged");
            }
            statistics.count(header);
            if (header.type() == RecordType.INDEX) {
                statistics.count(header, statistics.decoder.read(archive, at, header));
            }
            at += header.recordLength();
        }
        return statistics.summary(file, archive.size());
    }

    /** Summarises a stream, reading all of it. */
    public static ArchiveInfo of(InputStream in) throws IOException {
        FileHeader file = FileHeader.parse(in.readNBytes(FileHeader.SIZE));
        if (file == null) {
            throw new ArchiveException("the file header is damaged");
        }
        ArchiveStatistics statistics = new ArchiveStatistics();
        RecordScanner scanner = new RecordScanner(in, FileHeader.SIZE, file.blockSize());
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            RecordHeader header = span.intact();
            if (header == null) {
                throw new ArchiveException("the record at byte " + span.offset() + " is damaged or cut short");
            }
            statistics.count(header);
            if (header.type() == RecordType.INDEX) {
                statistics.count(header, statistics.decoder.decode(header, scanner));
            } else if (header.type() == RecordType.FOOTER) {
                return statistics.summary(file, span.end());
            }
        }
        throw new ArchiveException(Damage.Kind.TRUNCATED, "the archive is truncated");
    }

    private void count(RecordHeader header) throws ArchiveException {
        RecordType.requireReadable(header.type());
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
