package org.hufar.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.catalog.Tail;
import org.hufar.damage.Repair;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.fs.OutputFile;
import org.hufar.model.ArchiveException;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;

/** Rebuilds a damaged archive from its recovery records. */
public final class RepairOperation {
    private RepairOperation() {}

    /** Writes the original and returns its size. A file gets its name only after it has passed a full check. */
    public static long repair(Path damaged, Output output, OperationContext context) throws IOException {
        try (OpenArchive archive =
                new OpenArchive(Input.of(damaged).withSalvage(true), Unlocker.Need.NOTHING, context)) {
            ArchiveBytes bytes = archive.file();
            if (bytes == null) {
                throw new RefusedException(
                        archive.label() + ": repair must seek in the archive; save it to a file first");
            }
            try (OutputFile file = OutputFile.open(output, List.of(damaged), FileHeader::hasMagic)) {
                archive.requireHufar("repair");
                Repair.write(bytes.asStored(), file.stream(), context);
                file.stream().flush();
                Path rebuilt = file.temporary();

                if (rebuilt != null
                        && !VerifyOperation.verify(Input.of(rebuilt), null, List.of(), context.quiet())
                                .damage()
                                .stream()
                                .allMatch(Tail::isUnfinished)) {
                    throw new ArchiveException(
                            "its recovery records do not give an intact archive; try extracting with Input.withSalvage");
                }
                return file.commit();
            } catch (ArchiveException flaw) {
                throw archive.labelled(flaw);
            }
        }
    }
}
