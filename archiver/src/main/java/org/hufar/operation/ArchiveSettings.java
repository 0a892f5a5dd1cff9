package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Committed;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.KeyCopies;
import org.hufar.codec.WireMethod;
import org.hufar.entry.OperationContext;
import org.hufar.entry.WalkRules;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.Heading;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.RecoveryBudget;
import org.hufar.format.RecoveryRecord;
import org.hufar.format.SectorProtection;
import org.hufar.fs.PathBytes;
import org.hufar.fs.Volumes;
import org.hufar.interop.ForeignArchives;
import org.hufar.model.ArchiveException;
import org.hufar.model.Compression;
import org.hufar.model.Damage;
import org.hufar.model.Input;
import org.hufar.model.Method;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** How an archive was made, for whatever adds to it or rewrites it. */
final class ArchiveSettings {
    /** The levels that a plain archive's block size stands for. It does not tell neighbours apart. */
    private static final Map<Integer, Integer> LEVELS = Map.of(4 << 20, 2, 8 << 20, 3, 16 << 20, 6, 32 << 20, 9);

    private ArchiveSettings() {}

    /** Returns the file of an archive that a command is about to change. */
    static Path file(Input archive) throws IOException {
        Path path = archive.path();
        if (path == null || archive.salvage() || archive.snapshot() != Snapshot.LAST) {
            throw new RefusedException("only an archive in a file can be changed, and only as a whole; name one");
        }
        if (Volumes.isVolume(path)) {
            throw new RefusedException(PathBytes.of(path) + ": volumes cannot be changed; join them with cat first");
        }
        return path;
    }

    /** Unlocks such an archive, and opens its index. */
    static Index index(ArchiveBytes bytes, @Nullable Password password, String command, OperationContext context)
            throws IOException {
        byte[] head = bytes.read(0, ForeignArchives.PROBE_LENGTH);
        if (!FileHeader.hasMagic(head) && !Commits.endsAsArchive(bytes)) {
            throw ForeignArchives.recognises(head)
                    ? new ArchiveException(
                            Damage.Kind.UNSUPPORTED,
                            command + " is for hufar archives; \"hufar convert\" makes one of this")
                    : new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, "not a hufar archive");
        }
        try {
            KeyCopies.unlock(bytes, password);
            if (bytes.key() != null) {
                context.beConfidential();
            }
            Index index = new Index(bytes);
            Index.requireOwnBody(index.catalog(Snapshot.LAST), Integer.MAX_VALUE);
            return index;
        } catch (RefusedException refusal) {
            throw new RefusedException(refusal.getMessage() + "; nothing was changed");
        } catch (ArchiveException flaw) {
            throw flaw.kind() == Damage.Kind.UNSUPPORTED
                    ? flaw
                    : new ArchiveException(
                            flaw.kind(), flaw.getMessage() + "; nothing was changed, and \"hufar verify\" says more");
        }
    }

    /** Returns how a snapshot's files were read from the disk. */
    static WalkRules rules(Catalog catalog) throws IOException {
        Catalog.Item first =
                catalog.isShared() ? null : catalog.entries(new Faults()).next();
        WalkRules stated = first == null ? null : first.stored().rules();
        return stated != null ? stated : catalog.rules();
    }

    /** Returns the compression of a snapshot. A plain segment states none, so it is told from the records. */
    static Compression compression(Committed segment, ArchiveBytes bytes, OperationContext context) throws IOException {
        Heading heading = segment.heading();
        if (heading != null) {
            return heading.compression();
        }
        int blockSize =
                requireNonNull(FileHeader.parse(bytes.read(0, FileHeader.SIZE))).blockSize();
        Set<Method> methods = EnumSet.noneOf(Method.class);
        long recovery = 0;
        RecoveryRecord sample = null;
        for (RecordHeader header = Commits.headerAt(bytes, FileHeader.SIZE);
                header != null && header.position() < segment.link().position();
                header = Commits.headerAt(bytes, header.position() + header.recordLength())) {
            context.checkCancelled();
            recovery += header.type() == RecordType.RECOVERY ? header.recordLength() : 0;
            if (sample == null && RecoveryRecord.isPlausible(header)) {
                sample = RecoveryRecord.read(bytes, header);
            }
            if (header.type() == RecordType.DATA) {
                methods.add(WireMethod.of(header.method()).method());
            }
        }
        Compression found = Compression.DEFAULT;
        int level = LEVELS.getOrDefault(blockSize, found.level());
        found = found.withLevel(level);
        for (Method method : List.of(Method.HUFFMAN, Method.ADAPTIVE)) {
            found = methods.contains(method) && !methods.contains(Method.LZ) ? found.withMethod(method) : found;
        }
        boolean byDefault = sample != null
                ? SectorProtection.wrote(sample.stretch().layout())
                : segment.end() <= SectorProtection.UNPROTECTED;
        return byDefault
                ? found
                : found.withRecoveryPercent(RecoveryBudget.percentOf(recovery, segment.end() - recovery));
    }
}
