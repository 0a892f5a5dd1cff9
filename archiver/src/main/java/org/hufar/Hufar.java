package org.hufar;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.fs.InputPath;
import org.hufar.model.ArchiveException;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Changes;
import org.hufar.model.Compression;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.PruneOptions;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.hufar.model.UpdateReport;
import org.hufar.model.Verification;
import org.hufar.operation.CatOperation;
import org.hufar.operation.ConvertOperation;
import org.hufar.operation.CreateOperation;
import org.hufar.operation.DiffOperation;
import org.hufar.operation.ExtractOperation;
import org.hufar.operation.Findings;
import org.hufar.operation.HistoryOperation;
import org.hufar.operation.InfoOperation;
import org.hufar.operation.OpenArchive;
import org.hufar.operation.PruneOperation;
import org.hufar.operation.RepairOperation;
import org.hufar.operation.UpdateOperation;
import org.hufar.operation.VerifyOperation;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.DigestSink;
import org.hufar.sink.ListingSink;

/**
 * The operations on whole archives, each in one call that leaves no thread or file open.
 *
 * <p>Reading operations recognise hufar, zip, 7z and tar archives by their content. They do all they can with a damaged or unsafe archive, using its parity, and then throw an {@link ArchiveException}; only {@code verify}, {@code compare} and {@code covers}
 * return the damage instead. Lesser
 * problems, such as a file that could not be read or was kept, are in the {@link Report}, so look at {@link Report#ok}.
 * A {@link RefusedException} means that the request was turned down as it stands. Interrupting the calling
 * thread cancels an operation as {@link Execution#withCancellation} does, and the interrupt is kept.
 */
public final class Hufar {
    private Hufar() {}

    /** Packs files and directory trees into a new archive, with the default options. */
    public static Report create(Path archive, Path... inputs) throws IOException {
        return create(Output.of(archive), List.of(inputs), CreateOptions.DEFAULT, Execution.DEFAULT);
    }

    /** Packs files and directory trees, in the output's {@link org.hufar.model.Format}. Each is stored under its path as given, less any leading / or ../. */
    public static Report create(Output archive, List<Path> inputs, CreateOptions options, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() ->
                context.report(CreateOperation.pack(InputPath.named(inputs, options), archive, options, context)));
    }

    /** Adds a snapshot to an archive, with the default options. */
    public static UpdateReport update(Path archive, Path... inputs) throws IOException {
        return update(Input.of(archive), List.of(inputs), CreateOptions.DEFAULT, Execution.DEFAULT);
    }

    /**
     * Adds a snapshot: the last one, with the inputs as they now are on the disk. Unless the options have a compression, the
     * archive keeps its own; it always keeps its block size. A file that cannot be read keeps its last version.
     *
     * @throws RefusedException if an input is missing, or the archive is no file, has another writer, or is not encrypted though a password is given
     */
    public static UpdateReport update(Input archive, List<Path> inputs, CreateOptions options, Execution execution)
            throws IOException {
        return Interrupts.during(() -> UpdateOperation.run(
                archive,
                InputPath.named(inputs, options),
                options,
                own -> options.hasCompression() ? options.compression() : own,
                null,
                new OperationContext(execution)));
    }

    /** Rewrites an archive so that nothing of what the options drop is left in it. The other snapshots keep their numbers. */
    public static Report prune(Input archive, PruneOptions options, Execution execution) throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() -> context.report(PruneOperation.run(archive, options, null, context)));
    }

    /** Hands an archive's snapshots to a consumer, oldest first. An unfinished update after them is a problem in the report. */
    public static Report snapshots(Input archive, Consumer<Snapshot> consumer, Execution execution) throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() -> context.report(HistoryOperation.list(archive, consumer, context)));
    }

    /** Returns how the snapshot that an input names differs from the one before it. */
    public static Changes diff(Input archive, Execution execution) throws IOException {
        return Interrupts.during(() -> DiffOperation.run(archive, null, new OperationContext(execution)));
    }

    /** Returns how the snapshot that an input names differs from the one with the number {@code older}. */
    public static Changes diff(Input archive, long older, Execution execution) throws IOException {
        return Interrupts.during(() -> DiffOperation.run(archive, older, new OperationContext(execution)));
    }

    /** Unpacks everything into a directory, with the default options. */
    public static Report extract(Path archive, Path directory) throws IOException {
        return extract(Input.of(archive), directory, ExtractOptions.DEFAULT, Execution.DEFAULT);
    }

    /** Unpacks into a directory, making it if need be. Nothing outside it is ever written or changed. */
    public static Report extract(Input archive, Path directory, ExtractOptions options, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() -> context.report(ExtractOperation.write(archive, directory, options, context)));
    }

    /** Decodes and checks everything, and writes nothing. */
    public static Verification verify(Path archive) throws IOException {
        return verify(Input.of(archive), Execution.DEFAULT);
    }

    /** Decodes and checks everything, and writes nothing. Without its password, an encrypted archive is checked only as it is stored. */
    public static Verification verify(Input archive, Execution execution) throws IOException {
        return Interrupts.during(
                () -> VerifyOperation.verify(archive, null, List.of(), new OperationContext(execution)));
    }

    /**
     * Checks everything, and compares each entry, byte for byte, with what has its name under {@code directory}. Files that
     * were never meant to be in the archive are only counted, so ask {@link #covers} before deleting anything.
     */
    public static Verification compare(Input archive, Path directory, Execution execution) throws IOException {
        return Interrupts.during(
                () -> VerifyOperation.verify(archive, directory, List.of(), new OperationContext(execution)));
    }

    /**
     * Checks everything, and that deleting the paths would lose nothing: the result is {@link Verification#ok} only if all
     * that is under them is in the archive with the same content, however they were spelled when it was made.
     */
    public static Verification covers(Input archive, List<Path> paths, Execution execution) throws IOException {
        return Interrupts.during(() -> VerifyOperation.verify(archive, null, paths, new OperationContext(execution)));
    }

    /** Hands the selected entries to a consumer, in order. Of a hufar archive in a file, only the index is read. */
    public static Report list(Input archive, Selection selection, Consumer<Entry> consumer, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        return read(
                archive,
                SelectingSink.forShowing(new ListingSink(consumer), selection, context),
                CheckLevel.INDEX,
                context);
    }

    /** Hands the selected files and hard links to a consumer, in order, each with the SHA-256 of its content. */
    public static Report sha256(
            Input archive, Selection selection, BiConsumer<Entry, byte[]> consumer, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        return read(
                archive,
                SelectingSink.forShowing(new DigestSink(consumer), selection, context),
                CheckLevel.SELECTED,
                context);
    }

    /**
     * Writes the content of what the patterns match to a stream, which is flushed and left open. Files come in the order
     * of the patterns, except from an archive that is itself a stream.
     */
    public static Report cat(Input archive, List<Name> patterns, OutputStream out, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        try (OpenArchive open = new OpenArchive(archive, context)) {
            CatOperation.write(open, patterns, out, context);
            Findings.requireNone(open);
            return context.report(open.size());
        } catch (IOException failure) {
            throw Interrupts.explain(failure);
        }
    }

    /**
     * Copies an archive into a new one, of the output's {@link org.hufar.model.Format}. If the old one is unsafe, or damaged beyond its parity, no file is kept. An encrypted one passes its password on, unless the output has its own or is {@link Output#withoutEncryption}.
     */
    public static Report convert(Input from, Output to, Compression compression, Execution execution)
            throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() -> context.report(ConvertOperation.write(from, to, compression, context)));
    }

    /** Rebuilds a damaged archive, byte for byte, from its recovery records. It never changes {@code damaged}, and needs no password. */
    public static Report repair(Path damaged, Output repaired, Execution execution) throws IOException {
        OperationContext context = new OperationContext(execution);
        return Interrupts.during(() -> context.report(RepairOperation.repair(damaged, repaired, context)));
    }

    /** Summarises a hufar archive without decoding its content. Of an encrypted one without its password, only what is public. */
    public static ArchiveInfo info(Input archive) throws IOException {
        return Interrupts.during(() -> InfoOperation.run(archive, new OperationContext(Execution.DEFAULT)));
    }

    private static Report read(Input archive, EntrySink sink, CheckLevel level, OperationContext context)
            throws IOException {
        try (OpenArchive open = new OpenArchive(archive, context)) {
            open.transferTo(sink, level);
            Findings.requireNone(open);
            return context.report(open.size());
        } catch (IOException failure) {
            throw Interrupts.explain(failure);
        }
    }
}
