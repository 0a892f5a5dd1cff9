package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.Coverage;
import org.hufar.fs.OutputFile;
import org.hufar.fs.TreeComparer;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Input;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.model.Selection;
import org.hufar.model.Verification;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.LinkCheckingSink;
import org.hufar.sink.NameCheckingSink;
import org.hufar.sink.TeeSink;
import org.jspecify.annotations.Nullable;

/** Checks an archive, and gathers what is wrong with it. */
public final class VerifyOperation {
    private VerifyOperation() {}

    /**
     * Checks every byte: without the password of an encrypted archive, only as it is stored.
     *
     * @param against a directory to compare the archive with, if any
     * @param covered paths whose every file the archive must hold
     */
    public static Verification verify(Input input, @Nullable Path against, List<Path> covered, OperationContext context)
            throws IOException {
        return verify(input, against, covered, input.password(), context);
    }

    /** Does the same with another password for a zip or 7z, which cannot be checked at all without one. */
    public static Verification verify(
            Input input,
            @Nullable Path against,
            List<Path> covered,
            @Nullable Password ifForeign,
            OperationContext context)
            throws IOException {
        List<Problem> problems = context.keepAllProblems();
        boolean compares = against != null || !covered.isEmpty();
        try (OpenArchive archive =
                new OpenArchive(input, compares ? Unlocker.Need.KEY : Unlocker.Need.KEY_IF_GIVEN, context)) {
            archive.openForeignWith(ifForeign);
            NameCheckingSink names = new NameCheckingSink(archive.conventions(), context);
            List<EntrySink> sinks = new ArrayList<>(List.of(names));
            TreeComparer comparer =
                    against == null ? null : new TreeComparer(against, input.path(), archive.isForeign(), context);
            if (comparer != null) {
                sinks.add(comparer);
            }
            for (Path path : covered) {
                sinks.add(new Coverage(path, input.path(), archive.isForeign(), context));
            }
            if (!covered.isEmpty()
                    && archive.file() != null
                    && input.path() != null
                    && Files.isRegularFile(input.path())) {
                // The archive may be a fresh copy that is only in memory yet, and is about to be the only one.
                OutputFile.sync(requireNonNull(input.path()));
            }
            EntrySink sink = sinks.size() == 1 ? sinks.get(0) : new TeeSink(sinks);
            try {
                if (archive.encryption() == Encryption.LOCKED) {
                    archive.checkWithoutKey();
                } else {
                    archive.transferTo(
                            SelectingSink.forWriting(
                                    archive.isForeign() ? new LinkCheckingSink(sink, Map.of(), context) : sink,
                                    Selection.ALL,
                                    0,
                                    context),
                            CheckLevel.THOROUGH);
                }
            } catch (ArchiveException flaw) {
                String cause = String.valueOf(flaw.getMessage())
                        .substring(archive.label().length() + 2);
                context.damage(new Damage(flaw.kind(), -1, 0, cause, List.of()));
            }
            if (sinks.size() == 1 && archive.isPlainTar()) {
                context.problem(
                        Problem.Kind.NOTICE,
                        null,
                        archive.label()
                                + ": a plain tar has no checksums for content, so only its headers are checked");
            }

            problems.removeIf(
                    problem -> problem.kind() == Problem.Kind.NOTICE || problem.kind() == Problem.Kind.DAMAGED);
            problems.sort(Comparator.comparing(Problem::name, Comparator.nullsFirst(Comparator.naturalOrder())));
            return Findings.of(
                    archive,
                    problems,
                    comparer == null ? 0 : context.report(-1).entries(),
                    comparer == null ? 0 : comparer.notCompared(),
                    names::hasFile,
                    context);
        }
    }
}
