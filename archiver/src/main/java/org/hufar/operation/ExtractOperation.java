package org.hufar.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.fs.PathBytes;
import org.hufar.fs.SizeLimit;
import org.hufar.fs.TreeWriter;
import org.hufar.model.EntryType;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.ListingSink;

/** Unpacks an archive into a directory. */
public final class ExtractOperation {
    private ExtractOperation() {}

    /** Extracts, and returns the archive's size, or -1 for a stream. */
    public static long write(Input input, Path destination, ExtractOptions options, OperationContext context)
            throws IOException {
        try (OpenArchive archive = new OpenArchive(input, context)) {
            Path directory =
                    options.folder() ? OwnFolder.in(destination, input, archive, options, context) : destination;
            if (options.maxSize() != Long.MAX_VALUE && archive.file() != null) {
                OperationContext quiet = context.quiet();
                archive.survey(selecting(SizeLimit.forecast(directory, options), options, quiet));
            }
            if (options.keepPartial() && archive.isForeign()) {
                context.problem(
                        Problem.Kind.NOTICE,
                        null,
                        "only a hufar archive shows which parts of a damaged file are sound, so none are kept");
            }
            ExtractOptions used = options.withKeepPartial(options.keepPartial() && !archive.isForeign());
            CheckLevel level = options.selection().patterns().isEmpty() ? CheckLevel.WHOLE : CheckLevel.SELECTED;
            archive.transferTo(
                    selecting(new TreeWriter(directory, used, archive.conventions(), context), options, context),
                    level);
            Findings.requireNone(
                    archive, options.keepPartial() ? Verdict.Reader.EXTRACT_PARTS : Verdict.Reader.EXTRACT);
            return archive.size();
        }
    }

    /** Tells the names that {@link #write} would make or replace, below the destination. */
    public static void forecast(
            Input input, Path destination, ExtractOptions options, OperationContext context, Consumer<Name> names)
            throws IOException {
        try (OpenArchive archive = new OpenArchive(input, context)) {
            Path directory =
                    options.folder() ? OwnFolder.in(destination, input, archive, options, context) : destination;
            Name folder = directory.equals(destination) ? Names.ROOT : PathBytes.of(directory.getFileName());
            if (options.maxSize() != Long.MAX_VALUE && archive.file() != null) {
                archive.survey(selecting(SizeLimit.forecast(directory, options), options, context.quiet()));
            }
            archive.transferTo(
                    selecting(
                            new ListingSink(entry -> {
                                if (entry.type() == EntryType.DIRECTORY
                                        || options.existing() == ExtractOptions.Existing.OVERWRITE
                                        || !SizeLimit.exists(directory, entry.name())) {
                                    names.accept(Names.child(folder, entry.name()));
                                } else if (options.existing() == ExtractOptions.Existing.KEEP) {
                                    context.problem(
                                            Problem.Kind.SKIPPED, entry.name(), "already exists and would be kept");
                                }
                            }),
                            options,
                            context),
                    CheckLevel.SELECTED);
            Findings.requireNone(archive);
        }
    }

    static EntrySink selecting(EntrySink sink, ExtractOptions options, OperationContext context) {
        return SelectingSink.forWriting(sink, options.selection(), options.stripComponents(), context);
    }
}
