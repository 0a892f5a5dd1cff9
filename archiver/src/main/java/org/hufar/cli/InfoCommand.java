package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.EntryJson;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.EntryType;
import org.hufar.model.Method;

/** {@code hufar info}. */
final class InfoCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe("Decodes no content, so it does not show that the archive is intact; verify does.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive, or - for standard input.");
        syntax.snapshot();
        syntax.json();
        syntax.example("hufar info photos.hufar", "Summarise an archive");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        ArchiveInfo info = Hufar.info(console.input(arguments.required(Operand.ARCHIVE), arguments));
        Map<String, Long> types = new LinkedHashMap<>();
        for (EntryType type : List.of(EntryType.FILE, EntryType.DIRECTORY, EntryType.SYMLINK, EntryType.HARD_LINK)) {
            types.put(EntryJson.type(type), info.entries().getOrDefault(type, 0L));
        }
        Map<String, Long> methods = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            methods.put(method.name().toLowerCase(Locale.ROOT), info.blocks().getOrDefault(method, 0L));
        }
        double ratio = (double) info.contentBytes() / info.archiveBytes();
        if (arguments.has(Option.JSON)) {
            JsonWriter json = console.beginJson().name("version").value(info.version());
            json.name("archive_bytes")
                    .value(info.archiveBytes())
                    .name("content_bytes")
                    .value(info.contentBytes());
            json.name("metadata_bytes")
                    .value(info.metadataBytes())
                    .name("recovery_bytes")
                    .value(info.recoveryBytes());
            json.name("ratio").value(ratio).name("block_size").value(info.blockSize());
            json.name("snapshots").value(info.snapshots()).name("saved_bytes").value(info.savedBytes());
            writeCounts(json, "entries", "entries_by_type", types);
            writeCounts(json, "blocks", "blocks_by_method", methods);
            console.endJson(json);
        } else {
            StandardOutput out = console.out();
            out.line("Format version  " + info.version());
            if (info.snapshots() > 1) {
                out.line("Snapshots       " + info.snapshots());
            }
            out.line("Entries         " + counts(types));
            out.line("Content         " + size(info.contentBytes()));
            if (info.version() > 1) {
                out.line("Saved by dedup  " + size(info.savedBytes()));
            }
            out.line("Archive         " + size(info.archiveBytes()));
            out.line("Ratio           " + Quantities.decimal(ratio, 2) + " to 1");
            out.line("Metadata        " + size(info.metadataBytes()));
            out.line("Recovery        " + (info.recoveryBytes() == 0 ? "none" : size(info.recoveryBytes())));
            out.line("Block size      " + size(info.blockSize()));
            out.line("Blocks          " + counts(methods));
        }
        return Exit.DONE;
    }

    private static String size(long bytes) {
        return Quantities.bytes(bytes) + (bytes < 1000 ? "" : " (" + bytes + " bytes)");
    }

    private static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String counts(Map<String, Long> counts) {
        String parts = counts.entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(count -> count.getKey() + " " + count.getValue())
                .collect(Collectors.joining(", "));
        return total(counts) + (parts.isEmpty() ? "" : " (" + parts + ")");
    }

    private static void writeCounts(JsonWriter json, String total, String parts, Map<String, Long> counts)
            throws IOException {
        json.name(total).value(total(counts)).name(parts).beginObject();
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            json.name(count.getKey()).value(count.getValue());
        }
        json.endObject();
    }
}
