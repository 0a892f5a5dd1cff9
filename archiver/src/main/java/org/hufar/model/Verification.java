package org.hufar.model;

import java.util.List;

/**
 * The result of checking an archive.
 *
 * @param entries how many entries were found
 * @param contentBytes the size of their content
 * @param damage every fault in the archive, in order
 * @param repairable whether there are faults and the archive's recovery records can mend all of them. No file then counts as lost
 * @param foreign whether it is a zip, 7z or tar, not a hufar archive
 * @param problems what is wrong though the archive is intact: entries that were marked as suspect when it was made, and
 *     differences from the directory that it was compared with
 * @param compared how many entries were compared with the disk
 * @param notCompared how many files and directories were not, because they lie beside the archived paths or were left
 *     out on purpose. A directory counts once, whatever it holds
 * @param encryption whether it is encrypted. If it is locked, only the stored bytes were checked
 * @param safeFiles how many of the entries that were found are no directories, and are not lost
 * @param moreMissing whether the archive's end is lost, and with it an unknown number of later entries
 */
public record Verification(
        long entries,
        long contentBytes,
        List<Damage> damage,
        boolean repairable,
        boolean foreign,
        List<Problem> problems,
        long compared,
        long notCompared,
        Encryption encryption,
        long safeFiles,
        boolean moreMissing) {
    /** Copies both lists. */
    public Verification {
        damage = List.copyOf(damage);
        problems = List.copyOf(problems);
    }

    /** Makes the result of a check that compared nothing with the disk. */
    public Verification(
            long entries,
            long contentBytes,
            List<Damage> damage,
            boolean repairable,
            boolean foreign,
            List<Problem> problems) {
        this(entries, contentBytes, damage, repairable, foreign, problems, 0, 0, Encryption.NONE, 0, false);
    }

    /** Returns whether nothing at all is wrong. */
    public boolean ok() {
        return damage.isEmpty() && problems.isEmpty();
    }

    /** Returns the entries that cannot be restored, each once. */
    public List<Name> damagedFiles() {
        return damage.stream()
                .flatMap(fault -> fault.files().stream())
                .distinct()
                .toList();
    }
}
