package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.entry.Conventions;
import org.hufar.io.Spool;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;

/** Changes the entries of a zip or a tar as their own tools do when they extract. */
final class ForeignModes {
    private static final int USUAL_UMASK = 022;

    private final Conventions conventions;
    private final int mask;

    ForeignModes(Conventions conventions, ExtractOptions options) {
        this.conventions = conventions;
        mask = Superuser.IS_US || options.setId() ? 0 : umask();
    }

    /** Java has no call for it, so a directory is made to see what it gets. */
    private static int umask() {
        try {
            Path probe =
                    Files.createTempDirectory(Spool.directory(), "hufar-", Modes.atCreation(Spool.directory(), 0777));
            try {
                return ~Stat.of(probe, Stat.NO_FOLLOW).mode() & 0777;
            } finally {
                Files.delete(probe);
            }
        } catch (IOException | UnsupportedOperationException unknown) {
            return USUAL_UMASK;
        }
    }

    Entry apply(Entry entry) {
        // Tools on Windows forget that a directory must be searchable for those who may read it.
        boolean unsearchable = entry.type() == EntryType.DIRECTORY && (entry.mode() & 0111) == 0;
        int mode = (entry.mode() | (unsearchable ? (entry.mode() & 0444) >> 2 : 0)) & ~mask;
        Entry changed = mode == entry.mode() ? entry : entry.withMode(mode);
        return conventions == Conventions.ZIP && entry.owner() != null ? changed.withOwner(null) : changed;
    }
}
