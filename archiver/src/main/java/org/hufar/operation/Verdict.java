package org.hufar.operation;

import java.util.List;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Tail;
import org.hufar.damage.TextMode;
import org.hufar.entry.Names;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Name;
import org.hufar.model.Verification;
import org.jspecify.annotations.Nullable;

/**
 * The last line on a damaged archive: what is wrong, what that costs, and the one thing to do next.
 *
 * @param archive the file as the user named it, or null for a stream
 * @param result what was found
 */
public record Verdict(@Nullable Name archive, Verification result) {
    /** What the user was doing. */
    public enum Reader {
        VERIFY,
        EXTRACT,
        /** Extracting, and keeping the sound parts of damaged files. */
        EXTRACT_PARTS,
        OTHER
    }

    /** Returns the line. */
    public String text(Reader reader) {
        List<Damage> damage = result.damage();
        Damage first = damage.get(0);
        String what = damage.size() == 1
                ? describe(first)
                : first.description() + ", and " + counted(damage.size() - 1, "more fault", "more faults");
        if (first.kind() == Damage.Kind.NOT_AN_ARCHIVE
                || (first.kind() == Damage.Kind.UNSUPPORTED && first.files().isEmpty())) {
            return what;
        }
        String next = result.foreign() ? "" : next(reader);
        return what + "; " + cost(reader) + (next.isEmpty() ? "" : "; " + next);
    }

    /** Returns a fault with its place. */
    public static String describe(Damage fault) {
        if (fault.offset() < 0) {
            return fault.description();
        }
        return fault.description()
                + (fault.length() == 0
                        ? " (at byte " + fault.offset() + ")"
                        : " (bytes " + fault.offset() + "-" + (fault.offset() + fault.length() - 1) + ")");
    }

    /** Returns whether no file is lost, be it one without a name. */
    boolean isHarmless() {
        return result.damagedFiles().isEmpty() && !result.moreMissing() && !hasUnnamedLosses() && joined() == null;
    }

    private boolean hasUnnamedLosses() {
        return result.damage().stream()
                .anyMatch(fault -> fault.offset() < 0 && fault.files().isEmpty());
    }

    private @Nullable Damage joined() {
        return result.damage().stream()
                .filter(fault -> fault.description().equals(Commits.JOINED))
                .findFirst()
                .orElse(null);
    }

    private String cost(Reader reader) {
        if (result.encryption() == Encryption.LOCKED) {
            return result.repairable()
                    ? "no file is lost"
                    : "without the password, only the stored bytes were checked and no file can be named";
        }
        long safe = result.safeFiles();
        if (isHarmless()) {
            return reader == Reader.VERIFY
                    ? counted(safe, "file is", "files are") + " safe and none is lost"
                    : "every file came back";
        }
        int lost = result.damagedFiles().size();
        return (joined() != null ? "of the first, " : "") + counted(safe, "file is", "files are") + " safe"
                + (result.moreMissing() ? ", " : " and ") + (hasUnnamedLosses() ? "at least " : "") + lost
                + (lost == 1 ? " is" : " are") + " lost"
                + (result.moreMissing() ? ", and an unknown number of later files is missing" : "");
    }

    private String next(Reader reader) {
        Damage first = result.damage().get(0);
        if (first.description().equals(TextMode.CAUSE) && !result.repairable()) {
            return "copy it again in binary mode";
        }
        if (archive == null) {
            return "save it to a file, from which hufar may get more, and run \"hufar verify\" on that";
        }
        String file = quoted(archive);
        Damage joined = joined();
        if (joined != null && joined.offset() > 0) {
            return "the second starts after byte " + joined.offset() + " of " + file;
        }
        if (result.repairable()) {
            return "the archive wants repair: use Hufar.repair on " + file;
        }
        if (result.damage().size() == 1 && Tail.isUnfinished(first)) {
            return "every snapshot before it is intact, and \"hufar update\" goes on from there";
        }
        boolean anyLost = !result.damagedFiles().isEmpty() || result.encryption() == Encryption.LOCKED;
        if (reader == Reader.EXTRACT_PARTS || (reader == Reader.EXTRACT && !anyLost)) {
            return "the archive cannot be repaired, so keep what was extracted";
        }
        if (first.offset() < 0 && !anyLost && result.safeFiles() == 0) {
            return "it cannot be repaired";
        }
        return "it cannot be repaired, but Input.withSalvage" + (anyLost ? " with ExtractOptions.withKeepPartial" : "")
                + " restores all that is left of " + file;
    }

    private static String quoted(Name name) {
        return Names.forShell(name.toString().startsWith("-") ? "./" + name : name.toString());
    }

    static String counted(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }
}
