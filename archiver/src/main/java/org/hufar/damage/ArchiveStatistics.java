package org.hufar.damage;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.codec.WireMethod;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.format.PieceDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Method;
import org.jspecify.annotations.Nullable;

/** Counts an archive's records and entries for {@code info}, without decoding any content. */
public final class ArchiveStatistics {
    private final Map<EntryType, Long> entries = new EnumMap<>(EntryType.class);
    private final Map<Method, Long> blocks = new EnumMap<>(Method.class);

    private Commit.Tree tree = Commit.Tree.EMPTY;
    private long storedContent;
    private long dataBytes;

    /** What unfinished updates left. */
    private long unusedBytes;

    private long recoveryBytes;

    private ArchiveStatistics() {
        for (EntryType type : EntryType.values()) {
            entries.put(type, 0L);
        }
        for (Method method : Method.values()) {
            blocks.put(method, 0L);
        }
    }

    /** Summarises a file, seeking from header to header. The entries are those of one snapshot. */
    public static ArchiveInfo of(ArchiveBytes archive, long snapshot, OperationContext context) throws IOException {
        Index index = new Index(archive);
        Catalog catalog = index.catalog(snapshot);
        Index.requireOwnBody(catalog, Integer.MAX_VALUE);
        ArchiveStatistics statistics = new ArchiveStatistics();
        List<Committed> segments = index.commits().all();
        long allContent = 0;
        statistics.unusedBytes = archive.size();
        for (Committed segment : segments) {
            RecordWalker walker =
                    RecordWalker.between(index, segment, new Faults(), context).passingSkippable();
            for (Span span = walker.next(); span != null; span = walker.next()) {
                statistics.count(intact(span));
            }
            statistics.unusedBytes -= segment.end() - segment.start();
            Commit commit = segment.commit();
            allContent = Math.min(
                    Limits.NUMBER,
                    allContent
                            + (commit == null
                                    ? segment.totals().contentLength()
                                    : commit.tree().contentBytes()));
        }
        Faults faults = new Faults();
        EntryCursor cursor = catalog.entries(faults);
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            statistics.count(item.stored().entry());
        }
        faults.requireNone();
        return statistics.summary(index.commits().header(), archive.size(), segments.size(), allContent, archive.key());
    }

    private static RecordHeader intact(Span span) throws ArchiveException {
        RecordHeader header = span.intact();
        if (header == null) {
            throw new ArchiveException("the record at byte " + span.offset() + " is damaged or cut short");
        }
        return header;
    }

    /** Summarises an archive with one segment in a stream, reading all of it. */
    public static ArchiveInfo of(InputStream in, @Nullable MasterKey key, OperationContext context) throws IOException {
        return new ArchiveStatistics()
                .count(new RecordWalker(in, true, new Faults(), context).opening(key, RunId.NONE), key);
    }

    private ArchiveInfo count(RecordWalker walker, @Nullable MasterKey key) throws IOException {
        FileHeader file = walker.header();
        if (file == null) {
            throw new ArchiveException("the file header is damaged");
        }
        for (Span span = walker.next(); span != null; span = walker.next()) {
            RecordHeader header = intact(span);
            count(header);
            if (header.type() == RecordType.INDEX) {
                for (StoredEntry stored : PieceDecoder.decode(walker.decode(header), header.sequence(), false)) {
                    count(stored.entry());
                }
            } else if (header.type() == RecordType.FOOTER) {
                return summary(file, span.end(), 1, storedContent, key);
            }
        }
        throw new ArchiveException(Damage.Kind.TRUNCATED, "the archive is truncated");
    }

    private void count(RecordHeader header) throws ArchiveException {

        if (header.type() == RecordType.DATA) {
            blocks.merge(WireMethod.of(header.method()).method(), 1L, Long::sum);
            storedContent += header.decodedLength();
            dataBytes += header.recordLength();
        } else if (header.type() == RecordType.RECOVERY) {
            recoveryBytes += header.recordLength();
        }
    }

    private void count(Entry entry) {
        tree = tree.plus(entry);
        if (!entry.name().equals(Names.ROOT)) {
            entries.merge(entry.type(), 1L, Long::sum);
        }
    }

    private ArchiveInfo summary(FileHeader file, long size, long snapshots, long allContent, @Nullable MasterKey key)
            throws ArchiveException {
        return new ArchiveInfo(
                file.version(),
                size,
                tree.contentBytes(),
                size - dataBytes - recoveryBytes - unusedBytes,
                recoveryBytes,
                file.blockSize(),
                entries,
                blocks,
                snapshots,
                Math.max(0, allContent - storedContent),
                key == null ? Encryption.NONE : Encryption.UNLOCKED,
                key == null ? "" : key.slots().cost().toString());
    }
}
