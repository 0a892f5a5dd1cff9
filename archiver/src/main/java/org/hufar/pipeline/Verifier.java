package org.hufar.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Repair;
import org.hufar.fs.TreeComparer;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.model.Problem;
import org.hufar.model.Report;
import org.hufar.model.Selection;
import org.hufar.model.Verification;
import org.hufar.transfer.DiscardingSink;
import org.hufar.transfer.EntrySink;
import org.hufar.transfer.Run;
import org.hufar.transfer.SelectingSink;
import org.jspecify.annotations.Nullable;

/** Checks an archive, and gathers what is wrong with it. */
public final class Verifier {
    private Verifier() {}

    /** Checks every byte and, given a directory, compares the archive with it. */
    public static Verification verify(Input input, @Nullable Path against, Execution execution) throws IOException {
        List<Problem> problems = new ArrayList<>();
        Run run = new Run(execution, problems);
        try (OpenArchive archive = new OpenArchive(input, run)) {
            EntrySink sink = against == null
                    ? new DiscardingSink()
                    : new TreeComparer(against, input.path(), archive.isForeign(), run);
            try {
                archive.transferTo(SelectingSink.forWriting(sink, Selection.ALL, 0, run), Depth.THOROUGH);
            } catch (ArchiveException flaw) {
                String cause = String.valueOf(flaw.getMessage())
                        .substring(archive.label().length() + 2);
                run.damage(new Damage(flaw.kind(), -1, 0, cause, List.of()));
            }
            if (against == null && archive.isPlainTar()) {
                run.problem(
                        Problem.Kind.NOTICE,
                        null,
                        archive.label()
                                + ": a plain tar has no checksums for content, so only its headers are checked");
            }
            Report report = run.report(archive.size());
            problems.removeIf(
                    problem -> problem.kind() == Problem.Kind.NOTICE || problem.kind() == Problem.Kind.DAMAGED);
            problems.sort(Comparator.comparing(Problem::name, Comparator.nullsFirst(Comparator.naturalOrder())));
            return new Verification(
                    report.entries(),
                    report.contentBytes(),
                    run.damage(),
                    isRepairable(archive, run),
                    archive.isRecognisedAsForeign(),
                    problems);
        }
    }

    private static boolean isRepairable(OpenArchive archive, Run run) throws IOException {
        ArchiveBytes file = archive.file();
        List<Damage> damage = run.damage();
        if (file == null
                || damage.isEmpty()
                || damage.get(0).kind() == Damage.Kind.UNSUPPORTED
                || archive.isRecognisedAsForeign()) {
            return false;
        }
        return Repair.isPossible(file, new Run(run.execution().withListener(new Listener() {})));
    }
}
