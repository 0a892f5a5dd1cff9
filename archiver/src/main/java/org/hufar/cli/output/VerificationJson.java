package org.hufar.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.entry.RawText;
import org.hufar.model.Damage;
import org.hufar.model.Encryption;
import org.hufar.model.Name;
import org.hufar.model.Problem;
import org.hufar.model.Verification;

/** A verification as JSON. Scripts depend on these fields. */
public final class VerificationJson {
    private VerificationJson() {}

    public static void write(JsonWriter json, Name archive, Verification result, Arguments arguments)
            throws IOException {
        writeFields(json.beginObject(), archive, result, result.ok());
        if (arguments.has(Option.AGAINST)) {
            EntryJson.name(json, "against", RawText.toName(arguments.required(Option.AGAINST)));
            json.name("compared").value(result.compared()).name("not_compared").value(result.notCompared());
        }
        if (arguments.has(Option.COVERS)) {
            EntryJson.names(json, "covers", arguments.names(Option.COVERS));
        }
        json.endObject();
    }

    /** Writes the same fields for an archive that could not be read at all. */
    public static void writeFailure(JsonWriter json, Name archive, String error) throws IOException {
        writeFields(json.beginObject(), archive, new Verification(0, 0, List.of(), false, false, List.of()), false);
        json.name("error").value(error).endObject();
    }

    private static void writeFields(JsonWriter json, Name archive, Verification result, boolean ok) throws IOException {
        EntryJson.name(json, "path", archive);
        json.name("ok").value(ok).name("repairable").value(result.repairable());
        json.name("entries").value(result.entries());
        json.name("safe_files").value(result.safeFiles()).name("more_missing").value(result.moreMissing());
        json.name("encrypted")
                .value(result.encryption() != Encryption.NONE)
                .name("locked")
                .value(result.encryption() == Encryption.LOCKED);
        EntryJson.names(json, "damaged_files", result.damagedFiles());
        json.name("damage").beginArray();
        for (Damage fault : result.damage()) {
            json.beginObject().name("kind").value(fault.kind().name().toLowerCase(Locale.ROOT));
            if (fault.offset() >= 0) {
                json.name("offset").value(fault.offset()).name("length").value(fault.length());
            }
            json.name("message").value(CommandHints.in(fault.description()));
            EntryJson.names(json, "files", fault.files());
            if (!fault.snapshots().isEmpty()) {
                writeSnapshots(json, fault);
            }
            json.endObject();
        }
        json.endArray();
        writeProblems(json.name("differences"), result, true);
        writeProblems(json.name("warnings"), result, false);
    }

    private static void writeProblems(JsonWriter json, Verification result, boolean differences) throws IOException {
        json.beginArray();
        for (Problem problem : result.problems()) {
            if ((problem.kind() == Problem.Kind.DIFFERENT) == differences) {
                json.beginObject();
                Name name = problem.name();
                if (name != null) {
                    EntryJson.name(json, "path", name);
                }
                json.name("message").value(CommandHints.in(problem.message())).endObject();
            }
        }
        json.endArray();
    }

    /** Writes the snapshots that a fault costs anything, and those of each file, in the order of the files. */
    private static void writeSnapshots(JsonWriter json, Damage fault) throws IOException {
        writeNumbers(
                json.name("snapshots"),
                fault.snapshots().values().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .sorted()
                        .toList());
        json.name("snapshots_by_file").beginArray();
        for (Name file : fault.files()) {
            writeNumbers(json, fault.snapshots().getOrDefault(file, List.of()));
        }
        json.endArray();
    }

    private static void writeNumbers(JsonWriter json, List<Long> numbers) throws IOException {
        json.beginArray();
        for (long number : numbers) {
            json.value(number);
        }
        json.endArray();
    }
}
