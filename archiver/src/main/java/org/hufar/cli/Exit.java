package org.hufar.cli;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.hufar.model.ArchiveException;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;

/** The exit codes. Scripts depend on them. */
final class Exit {
    static final int DONE = 0;

    /** Done, but something was skipped, changed while read, unmatched or different. */
    static final int INCOMPLETE = 1;

    /** Wrong usage, or a refusal. */
    static final int REFUSED = 2;

    /** The archive is damaged, unsafe, too new or not an archive. */
    static final int BAD_ARCHIVE = 3;

    /** Reading or writing failed. */
    static final int FAILED = 4;

    private Exit() {}

    /** Returns each code with its meaning, for the help. */
    static Map<String, String> meanings() {
        return new TreeMap<>(Map.of(
                "" + DONE,
                "Done",
                "" + INCOMPLETE,
                "Done, but something was skipped, changed, unmatched or different",
                "" + REFUSED,
                "Wrong usage, or a refusal before anything was written",
                "" + BAD_ARCHIVE,
                "The archive is damaged, unsafe, too new or not an archive",
                "" + FAILED,
                "Reading or writing failed"));
    }

    static int of(Report report) {
        return report.ok() ? DONE : INCOMPLETE;
    }

    static int of(IOException failure) {
        return failure instanceof ArchiveException
                ? BAD_ARCHIVE
                : failure instanceof RefusedException ? REFUSED : FAILED;
    }
}
