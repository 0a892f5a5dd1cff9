package org.hufar.operation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.EntrySink;
import org.hufar.entry.Names;
import org.hufar.entry.OperationContext;
import org.hufar.fs.InputPath;
import org.hufar.fs.Originals;
import org.hufar.fs.OutputFile;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeSource;
import org.hufar.interop.ForeignSink;
import org.hufar.interop.OutputFormats;
import org.hufar.model.ArchiveException;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Format;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.ListingSink;
import org.hufar.tasks.Workers;

/** Archives directory trees. The walk overlaps the packing. */
public final class CreateOperation {
    private CreateOperation() {}

    /** Writes the archive and returns its size. */
    public static long pack(List<InputPath> inputs, Output output, CreateOptions options, OperationContext context)
            throws IOException {
        Format format = OutputFormats.of(output, options);
        Path archive = output.path();
        if (options.removeOriginals()
                && (archive == null || (Files.exists(archive) && !Files.isRegularFile(archive)))) {
            throw new RefusedException(
                    "the originals are removed only once the archive is read back, so it must be a file");
        }
        if (output.password() != null) {
            refuseReproducible(options);
        }
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            List<Roots.Root> roots = Roots.of(inputs, options, context);
            long size = write(inputs, roots, format, output, options, context);
            if (options.removeOriginals()) {
                removeOriginals(
                        Input.of(OutputFile.readable(output)).withPassword(output.password()),
                        new Originals(roots, options, format != Format.HUFAR, context),
                        context);
            }
            return size;
        }
    }

    /** Refuses what {@link #pack} would, and otherwise only tells the names that it would store. */
    public static void forecast(
            List<InputPath> inputs,
            Output output,
            CreateOptions options,
            OperationContext context,
            Consumer<Name> names)
            throws IOException {
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            List<Roots.Root> roots = Roots.of(inputs, options, context);
            OutputFile.check(
                    output,
                    roots.stream().map(Roots.Root::path).toList(),
                    OutputFormats.ownKind(OutputFormats.of(output, options)));
            TreeSource tree = new TreeSource(roots, options, OutputFile.unopened(output), context);
            tree.transferTo(new ListingSink(entry -> names.accept(entry.name())));
            tree.reportMisses(inputs);
        }
    }

    static void refuseReproducible(CreateOptions options) throws RefusedException {
        if (options.reproducibleTime() != null) {
            throw new RefusedException("an encrypted archive has random keys, so it cannot be reproducible");
        }
    }

    private static long write(
            List<InputPath> inputs,
            List<Roots.Root> roots,
            Format format,
            Output output,
            CreateOptions options,
            OperationContext context)
            throws IOException {
        List<Path> paths = new ArrayList<>();
        for (Roots.Root root : roots) {
            paths.add(root.path());
        }
        try (OutputFile file = OutputFile.open(output, paths, OutputFormats.ownKind(format));
                EntrySink planner = format == Format.HUFAR
                        ? BlockPlanner.open(
                                file.stream(),
                                file.temporary() != null,
                                options.compression(),
                                MasterKey.forPassword(output.password()),
                                context,
                                entry -> tally(entry, context))
                        : new ForeignSink(
                                format,
                                file.stream(),
                                options.compression(),
                                options,
                                context,
                                entry -> tally(entry, context));
                SizeSurvey survey = new SizeSurvey(roots, options, file, context)) {
            if (context.execution().listener().wantsTotal()) {
                survey.start();
            }
            TreeSource tree = new TreeSource(roots, options, file, context);
            tree.transferTo(planner);
            planner.finish();
            tree.reportMisses(inputs);
            if (context.report(0).entries() == 0) {
                context.problem(Problem.Kind.NOTICE, null, "the archive is empty: nothing was found to store");
            }
            context.checkCancelled();
            return file.commit();
        }
    }

    /** Removes nothing unless the whole archive, as it now is on the disk, passes a full check. */
    static void removeOriginals(Input archive, Originals originals, OperationContext context) throws IOException {
        OperationContext check = context.quiet();

        try (OpenArchive written = new OpenArchive(archive, check)) {
            written.transferTo(
                    SelectingSink.forWriting(originals.matcher(), Selection.ALL, 0, check), CheckLevel.THOROUGH);
            Findings.requireNone(written);
        } catch (ArchiveException flaw) {
            throw new ArchiveException(flaw.kind(), flaw.getMessage() + "; no original was removed");
        }
        originals.remove();
    }

    /** Counts an entry that was written. */
    public static void tally(Entry entry, OperationContext context) {
        if (!entry.name().equals(Names.ROOT)) {
            context.entry(entry);
            context.content(entry.size());
        }
    }
}
