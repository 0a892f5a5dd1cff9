package org.hufar.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hufar.damage.Repair;
import org.hufar.damage.TextMode;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.model.Damage;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.model.Verification;

/** Puts together what reading an archive has found wrong with it. */
final class Findings {
    private Findings() {}

    /** Returns the faults in order: the cause if it is known, and both those that were met and those that parity has mended. */
    static List<Damage> damage(OpenArchive archive, OperationContext context) throws IOException {
        List<Damage> damage = new ArrayList<>(context.damage());
        ArchiveBytes file = archive.file();
        ArchiveBytes.Mended mended = file == null ? null : file.mended();
        if (mended != null) {
            Set<Long> met = damage.stream().map(Damage::offset).collect(Collectors.toSet());
            mended.damage().stream()
                    .filter(fault -> !met.contains(fault.offset()))
                    .forEach(damage::add);
            damage.sort(Comparator.comparing(Damage::offset, Long::compareUnsigned));
        }
        if (!damage.isEmpty() && archive.wasCopiedAsText()) {
            damage.add(0, new Damage(Damage.Kind.CORRUPT, 0, 0, TextMode.CAUSE, List.of()));
        }
        return damage;
    }

    /** Returns the result of a pass over an archive. {@code wasRead} says whether a name was among its entries. */
    static Verification of(
            OpenArchive archive,
            List<Problem> problems,
            long compared,
            long notCompared,
            Predicate<Name> wasRead,
            OperationContext context)
            throws IOException {
        List<Damage> damage = damage(archive, context);
        ArchiveBytes file = archive.file();
        boolean foreign = archive.isRecognisedAsForeign();
        boolean repairable = file != null
                && !foreign
                && !damage.isEmpty()
                && damage.get(0).kind() != Damage.Kind.UNSUPPORTED
                && Repair.isPossible(file.asStored(), context.quiet());
        long lost = damage.stream()
                .flatMap(fault -> fault.files().stream())
                .distinct()
                .filter(wasRead)
                .count();
        boolean cut = context.hasUnknownEnd()
                || (foreign && damage.stream().anyMatch(fault -> fault.kind() == Damage.Kind.TRUNCATED));
        Report report = context.report(archive.size());
        return new Verification(
                report.entries(),
                report.contentBytes(),
                damage,
                repairable,
                foreign,
                problems,
                compared,
                notCompared,
                archive.encryption(),
                Math.max(0, context.files() - lost),
                cut);
    }
}
