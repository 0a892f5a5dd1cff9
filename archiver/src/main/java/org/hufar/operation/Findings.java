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
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.model.Verification;

/** Puts together what reading an archive has found wrong with it. */
public final class Findings {
    private Findings() {}

    /** Throws a one-line summary if reading an archive met damage or unsafe entries, or failed to write some. */
    public static void requireNone(OpenArchive archive) throws IOException {
        requireNone(archive, Verdict.Reader.OTHER);
    }

    static void requireNone(OpenArchive archive, Verdict.Reader reader) throws IOException {
        OperationContext context = archive.context();
        if (!context.damage().isEmpty() || wasMended(archive)) {
            Verification result = of(archive);
            throw new ArchiveException(
                    result.damage().get(0).kind(),
                    archive.label() + ": " + new Verdict(archive.path(), result).text(reader));
        }
        if (context.count(Problem.Kind.UNSAFE) > 0) {
            throw archive.labelled(new ArchiveException(
                    Damage.Kind.UNSAFE,
                    Verdict.counted(context.count(Problem.Kind.UNSAFE), "unsafe entry was", "unsafe entries were")
                            + " refused"));
        }
        if (context.count(Problem.Kind.FAILED) > 0) {
            throw new IOException(
                    archive.label() + ": " + Verdict.counted(context.count(Problem.Kind.FAILED), "entry", "entries")
                            + " could not be written");
        }
    }

    /** Returns whether parity has mended damage, and nothing else went wrong. */
    static boolean isWhollyHealed(OpenArchive archive) throws IOException {
        OperationContext context = archive.context();
        return wasMended(archive)
                && context.count(Problem.Kind.UNSAFE) + context.count(Problem.Kind.FAILED) == 0
                && new Verdict(null, of(archive)).isHarmless();
    }

    private static boolean wasMended(OpenArchive archive) {
        ArchiveBytes file = archive.file();
        ArchiveBytes.Mended mended = file == null ? null : file.mended();
        return mended != null && !mended.damage().isEmpty();
    }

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

    private static Verification of(OpenArchive archive) throws IOException {
        return of(archive, List.of(), 0, 0, name -> true, archive.context());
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
