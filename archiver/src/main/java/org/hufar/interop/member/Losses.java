package org.hufar.interop.member;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hufar.entry.OperationContext;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;

/** Tells the user what a zip or tar cannot hold: each lost entry by name, and each kind of lost detail once. */
public final class Losses {
    private final String format;
    private final OperationContext context;
    private final Map<String, Long> details = new LinkedHashMap<>();

    /** Whether the entries come from another archive, so that even small details are worth a notice. */
    public final boolean converts;

    public Losses(String format, boolean converts, OperationContext context) {
        this.converts = converts;
        this.format = format;
        this.context = context;
    }

    /** Returns whether the entry can be written at all, and names it if not. */
    public boolean admits(Entry entry) {
        Name target = entry.linkTarget();
        if (entry.type() == EntryType.SPECIAL) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: devices and FIFOs are not converted");
            return false;
        }
        if (!fits(MemberNames.stored(entry)) || (target != null && !fits(target))) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), format + " cannot hold its name or link target");
            return false;
        }
        return true;
    }

    private static boolean fits(Name name) {
        return name.length() <= MemberNames.LONGEST && MemberNames.latin1(name).indexOf(0) < 0;
    }

    public void count(boolean lost, String detail) {
        if (lost) {
            details.merge(detail, 1L, Long::sum);
        }
    }

    public void checkTrust(Entry entry, boolean suspect) {
        if (suspect) {
            String message = "changed while it was first archived, and " + format + " cannot mark that";
            context.problem(Problem.Kind.CHANGED, entry.name(), message);
        }
    }

    /** Fails unless damage was reported, which is what makes the caller discard an archive that was left unfinished. */
    public void requireDamage() throws ArchiveException {
        if (context.damage().isEmpty()) {
            throw new ArchiveException("the " + format + " cannot be finished, because a file broke off");
        }
    }

    public void summarise() {
        details.forEach((detail, count) -> context.problem(
                Problem.Kind.NOTICE,
                null,
                format + " cannot hold " + detail + " (" + count + (count == 1 ? " entry)" : " entries)")));
    }
}
