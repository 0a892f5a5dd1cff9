package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.format.FileHeader;
import org.hufar.fs.OutputFile;
import org.hufar.fs.PathBytes;
import org.hufar.interop.ForeignArchives;
import org.hufar.interop.ForeignFormat;
import org.hufar.model.Compression;
import org.hufar.model.Encryption;
import org.hufar.model.Input;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.model.RefusedException;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.LinkCheckingSink;
import org.jspecify.annotations.Nullable;

/** Copies an archive's entries into a new one, whose format its name decides. */
public final class ConvertOperation {
    private ConvertOperation() {}

    /** Writes the new archive and returns its size. Nothing is kept if the old one is damaged beyond its parity. */
    public static long write(Input input, Output output, Compression compression, OperationContext context)
            throws IOException {
        Path to = output.path();
        ForeignFormat format =
                to == null ? null : ForeignFormat.byEnding(PathBytes.of(to).text());
        if (format != null && (compression.recoveryPercent() > 0 || Boolean.TRUE.equals(compression.dedup()))) {
            throw new RefusedException(PathBytes.of(requireNonNull(to)) + ": only hufar archives "
                    + (compression.recoveryPercent() > 0 ? "have recovery records" : "share content"));
        }
        if (output.password() != null) {
            context.beConfidential();
        }
        try (OpenArchive archive = new OpenArchive(input, context)) {
            boolean keeps = archive.encryption() != Encryption.NONE && !output.decrypts();
            Password password = output.password() == null && keeps ? input.password() : output.password();
            if (format != null && password != null) {
                throw new RefusedException(PathBytes.of(requireNonNull(to)) + ": only hufar archives can be encrypted"
                        + (output.password() == null ? "; --decrypt writes the content without its encryption" : ""));
            }
            return copy(archive, input, output, format, password, compression, context);
        }
    }

    private static long copy(
            OpenArchive archive,
            Input input,
            Output output,
            @Nullable ForeignFormat format,
            @Nullable Password password,
            Compression compression,
            OperationContext context)
            throws IOException {
        Path from = input.path();
        try (OutputFile file = OutputFile.open(
                output,
                from == null ? List.of() : List.of(from),
                format == null ? FileHeader::hasMagic : ForeignArchives::recognises)) {
            EntrySink sink = format == null
                    ? BlockPlanner.open(
                            file.stream(),
                            file.temporary() != null,
                            compression,
                            MasterKey.forPassword(password),
                            context,
                            entry -> {})
                    : format.newSink(file.stream(), compression.level(), context);
            archive.transferTo(
                    SelectingSink.forWriting(new LinkCheckingSink(sink, context), Selection.ALL, 0, context),
                    CheckLevel.WHOLE);
            boolean healed = archive.isWhollyHealed();
            if (!healed) {
                archive.requireSuccess();
            }
            if (input.snapshot() == Snapshot.LAST && archive.hasManySnapshots()) {
                context.problem(Problem.Kind.NOTICE, null, "only the last snapshot is copied, not the ones before it");
            }
            long size = file.commit();
            if (healed) {
                context.problem(Problem.Kind.NOTICE, null, "the new archive is complete");
                archive.requireSuccess();
            }
            return size;
        }
    }
}
