package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.EntrySink;
import org.hufar.entry.NameStates;
import org.hufar.entry.OperationContext;
import org.hufar.fs.OutputFile;
import org.hufar.interop.ForeignSink;
import org.hufar.interop.OutputFormats;
import org.hufar.model.Compression;
import org.hufar.model.EntryType;
import org.hufar.model.Format;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.Password;
import org.hufar.model.Problem;
import org.hufar.model.Selection;
import org.hufar.model.Snapshot;
import org.hufar.pipeline.BlockPlanner;
import org.hufar.pipeline.CheckLevel;
import org.hufar.selection.SelectingSink;
import org.hufar.sink.LinkCheckingSink;
import org.hufar.sink.ListingSink;
import org.jspecify.annotations.Nullable;

/** Copies an archive's entries into a new one, whose format its name decides. */
public final class ConvertOperation {
    private ConvertOperation() {}

    /** Writes the new archive and returns its size. Nothing is kept if the old one is damaged beyond its parity. */
    public static long write(Input input, Output output, Compression compression, OperationContext context)
            throws IOException {
        Format format = OutputFormats.of(output, compression);
        if (output.password() != null) {
            context.beConfidential();
        }
        try (OpenArchive archive = new OpenArchive(input, context)) {
            // Without its password, the transfer says that it cannot be read.
            boolean keeps = archive.isEncrypted() && !output.decrypts();
            Password password = output.password() == null && keeps ? input.password() : output.password();
            OutputFormats.refuseIf(
                    format != Format.HUFAR && password != null,
                    output,
                    "only hufar archives can be encrypted; Output.withoutEncryption writes the content without its encryption");
            return copy(archive, input, output, format, password, compression, context);
        }
    }

    private static long copy(
            OpenArchive archive,
            Input input,
            Output output,
            Format format,
            @Nullable Password password,
            Compression compression,
            OperationContext context)
            throws IOException {
        Path from = input.path();
        try (OutputFile file =
                OutputFile.open(output, from == null ? List.of() : List.of(from), OutputFormats.ownKind(format))) {
            Map<Name, Integer> superseded =
                    format == Format.HUFAR || format == Format.ZIP ? supersededVersions(archive) : Map.of();
            EntrySink sink = format == Format.HUFAR
                    ? BlockPlanner.open(
                            file.stream(),
                            file.temporary() != null,
                            compression,
                            MasterKey.forPassword(password),
                            context,
                            entry -> {})
                    : new ForeignSink(format, file.stream(), compression, null, context, entry -> {});
            archive.transferTo(
                    SelectingSink.forWriting(
                            new LinkCheckingSink(sink, superseded, context), Selection.ALL, 0, context),
                    CheckLevel.WHOLE);
            boolean healed = Findings.isWhollyHealed(archive);
            if (!healed) {
                Findings.requireNone(archive);
            }
            if (input.snapshot() == Snapshot.LAST && archive.hasManySnapshots()) {
                context.problem(Problem.Kind.NOTICE, null, "only the last snapshot is copied, not the ones before it");
            }
            long size = file.commit();
            if (healed) {
                context.problem(Problem.Kind.NOTICE, null, "the new archive is complete");
                Findings.requireNone(archive);
            }
            return size;
        }
    }

    /** Returns how many earlier versions of each name a tar has. Only a plain one can be appended to, and is cheap to list. */
    private static Map<Name, Integer> supersededVersions(OpenArchive archive) throws IOException {
        Map<Name, Integer> versions = new HashMap<>();
        if (archive.isPlainTar() && archive.file() != null) {
            NameStates seen = new NameStates();
            Set<Name> linked = new HashSet<>();
            archive.survey(new ListingSink(entry -> {
                if (entry.type() != EntryType.DIRECTORY && seen.put(entry.name(), 1) != NameStates.NONE) {
                    versions.merge(entry.name(), 1, Integer::sum);
                }
                if (entry.type() == EntryType.HARD_LINK) {
                    linked.add(requireNonNull(entry.linkTarget()));
                }
            }));
            versions.keySet().removeAll(linked);
        }
        return versions;
    }
}
