package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hufar.Hufar;
import org.hufar.catalog.KeyCopies;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.EntryJson;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Encryption;
import org.hufar.model.EntryType;
import org.hufar.model.Method;
import org.hufar.model.Password;

/** {@code hufar info}. */
final class InfoCommand implements Command {
    @Override
    public void define(Syntax syntax) {
        syntax.describe("Decodes no content, so it does not show that the archive is intact; verify does.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive, or - for standard input.");
        syntax.snapshot();
        syntax.option(
                Option.PASSWORD_FILE,
                "Read the password from FILE's first line (default: HUFAR_PASSWORD, or show what is public).");
        syntax.json();
        syntax.example("hufar info photos.hufar", "Summarise an archive");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Password password = console.passwords().given(arguments);
        ArchiveInfo info = Hufar.info(
                console.input(arguments.required(Operand.ARCHIVE), arguments).withPassword(password));
        if (arguments.has(Option.JSON)) {
            writeJson(info, console);
        } else {
            writeText(info, console.out());
        }
        if (password != null && info.encryption() == Encryption.NONE) {
            console.messages().warn(KeyCopies.NOT_ENCRYPTED);
            return Exit.INCOMPLETE;
        }
        return Exit.DONE;
    }

    private static Map<String, Long> types(ArchiveInfo info) {
        Map<String, Long> types = new LinkedHashMap<>();
        for (EntryType type : List.of(EntryType.FILE, EntryType.DIRECTORY, EntryType.SYMLINK, EntryType.HARD_LINK)) {
            types.put(EntryJson.type(type), info.entries().getOrDefault(type, 0L));
        }
        return types;
    }

    private static Map<String, Long> methods(ArchiveInfo info) {
        Map<String, Long> methods = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            methods.put(method.name().toLowerCase(Locale.ROOT), info.blocks().getOrDefault(method, 0L));
        }
        return methods;
    }

    private static double ratio(ArchiveInfo info) {
        return (double) info.contentBytes() / info.archiveBytes();
    }

    private static void writeJson(ArchiveInfo info, Console console) throws IOException {
        JsonWriter json = console.beginJson().name("version").value(info.version());
        json.name("archive_bytes").value(info.archiveBytes());
        json.name("metadata_bytes")
                .value(info.metadataBytes())
                .name("recovery_bytes")
                .value(info.recoveryBytes());
        json.name("block_size").value(info.blockSize()).name("snapshots").value(info.snapshots());
        json.name("encrypted")
                .value(info.encryption() != Encryption.NONE)
                .name("locked")
                .value(info.encryption() == Encryption.LOCKED);
        if (info.encryption() != Encryption.NONE) {
            json.name("key_derivation").value(info.keyDerivation());
        }
        if (info.encryption() != Encryption.LOCKED) {
            json.name("content_bytes")
                    .value(info.contentBytes())
                    .name("saved_bytes")
                    .value(info.savedBytes())
                    .name("ratio")
                    .value(ratio(info));
            writeCounts(json, "entries", "entries_by_type", types(info));
            writeCounts(json, "blocks", "blocks_by_method", methods(info));
        }
        console.endJson(json);
    }

    private static void writeText(ArchiveInfo info, StandardOutput out) throws IOException {
        boolean locked = info.encryption() == Encryption.LOCKED;
        out.line("Format version  " + info.version());
        if (info.encryption() != Encryption.NONE) {
            out.line("Encrypted       AES-256-GCM");
            out.line("Key derivation  " + info.keyDerivation());
        }
        if (info.snapshots() > 1) {
            out.line("Snapshots       " + info.snapshots());
        }
        out.line("Entries         " + (locked ? "hidden without the password" : counts(types(info))));
        if (!locked) {
            out.line("Content         " + size(info.contentBytes()));
        }
        if (!locked && info.version() > 1) {
            out.line("Saved by dedup  " + size(info.savedBytes()));
        }
        out.line("Archive         " + size(info.archiveBytes()));
        if (!locked) {
            out.line("Ratio           " + Quantities.decimal(ratio(info), 2) + " to 1");
        }
        out.line("Metadata        " + size(info.metadataBytes()));
        out.line("Recovery        " + (info.recoveryBytes() == 0 ? "none" : size(info.recoveryBytes())));
        out.line("Block size      " + size(info.blockSize()));
        if (!locked) {
            out.line("Blocks          " + counts(methods(info)));
        }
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
