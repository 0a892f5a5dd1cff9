package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Quantities;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.Snapshot;

/** {@code hufar snapshots}. */
final class SnapshotsCommand implements Command {
    private static final String ROW = "%6s  %-19s  %8s  %8s  %8s";

    @Override
    public void define(Syntax syntax) {
        syntax.describe("Shows each one's number, local time, entries and size, and what it added to the archive.");
        syntax.operand(Operand.ARCHIVE, true, "A hufar archive, or - for standard input.");
        syntax.password();
        syntax.json();
        syntax.example("hufar snapshots photos.hufar", "Show an archive's history");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Snapshot> snapshots = new ArrayList<>();
        try {
            return Exit.of(Hufar.snapshots(
                    console.input(arguments.required(Operand.ARCHIVE), arguments),
                    snapshots::add,
                    console.execution(arguments, false)));
        } finally {
            if (!snapshots.isEmpty() && arguments.has(Option.JSON)) {
                writeJson(snapshots, console);
            } else if (!snapshots.isEmpty()) {
                writeTable(snapshots, console.out());
            }
        }
    }

    private static void writeJson(List<Snapshot> snapshots, Console console) throws IOException {
        JsonWriter json = console.beginJson().name("snapshots").beginArray();
        for (Snapshot snapshot : snapshots) {
            json.beginObject()
                    .name("number")
                    .value(snapshot.number())
                    .name("time")
                    .value(snapshot.time().toString());
            json.name("entries").value(snapshot.entries()).name("content_bytes").value(snapshot.contentBytes());
            json.name("added_bytes").value(snapshot.addedBytes()).endObject();
        }
        console.endJson(json.endArray());
    }

    private static void writeTable(List<Snapshot> snapshots, StandardOutput out) throws IOException {
        DateTimeFormatter local =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());
        out.line(ROW.formatted("Number", "Time", "Entries", "Size", "Added"));
        for (Snapshot snapshot : snapshots) {
            out.line(ROW.formatted(
                    snapshot.number(),
                    local.format(snapshot.time()),
                    snapshot.entries(),
                    Quantities.bytes(snapshot.contentBytes()),
                    Quantities.bytes(snapshot.addedBytes())));
        }
    }
}
