package org.hufar.operation;

import java.io.IOException;
import org.hufar.catalog.History;
import org.hufar.damage.ArchiveStatistics;
import org.hufar.damage.KeylessScan;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.model.ArchiveException;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Encryption;
import org.hufar.model.Input;

/** Summarises a hufar archive, which need not have its password. */
public final class InfoOperation {
    private InfoOperation() {}

    /** Returns the summary. */
    public static ArchiveInfo run(Input input, OperationContext context) throws IOException {
        try (OpenArchive archive = new OpenArchive(input, Unlocker.Need.KEY_IF_GIVEN, context)) {
            ArchiveInfo info;
            try {
                info = summarise(archive, input.snapshot(), context);
            } catch (ArchiveException flaw) {
                throw archive.labelled(flaw);
            }
            Findings.requireNone(archive);
            return info;
        }
    }

    private static ArchiveInfo summarise(OpenArchive archive, long snapshot, OperationContext context)
            throws IOException {
        archive.requireHufar("info");
        archive.requireOpened();
        ArchiveBytes file = archive.file();
        if (archive.encryption() == Encryption.LOCKED) {
            return KeylessScan.info(
                    file, archive.fromStart(), archive.unlocker().cost(), context);
        }
        if (file == null && snapshot > 1) {
            throw History.noSuchSnapshot(snapshot, 1);
        }
        return file != null
                ? ArchiveStatistics.of(file, snapshot, context)
                : ArchiveStatistics.of(archive.fromStart(), archive.unlocker().key(), context);
    }
}
