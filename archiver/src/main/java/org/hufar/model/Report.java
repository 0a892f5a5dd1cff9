package org.hufar.model;

import java.util.List;

/**
 * What a finished operation did.
 *
 * @param entries how many entries it took
 * @param contentBytes the size of their content
 * @param archiveBytes the size of the archive that it wrote or read, or -1 if that is not known
 * @param problems the first thousand problems other than notices; the {@link Listener} hears all of them
 */
public record Report(long entries, long contentBytes, long archiveBytes, List<Problem> problems) {
    /** Copies the list. */
    public Report {
        problems = List.copyOf(problems);
    }

    /** Returns whether everything was done as asked. */
    public boolean ok() {
        return problems.isEmpty();
    }
}
