package org.hufar.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import org.hufar.bench.Machine;
import org.hufar.bench.Result;
import org.hufar.bench.RoundTrip;
import org.hufar.bench.Standings;
import org.hufar.bench.Tool;
import org.jspecify.annotations.Nullable;

/** A race as JSON. A figure that has no meaning is null. */
public final class BenchJson {
    private BenchJson() {}

    public static void print(Standings standings, Console console) throws IOException {
        JsonWriter json = console.beginJson();
        json.name("entries").value(standings.entries());
        json.name("input_bytes").value(standings.inputBytes());
        json.name("runs").value(standings.runs());
        write(json.name("machine"), standings.machine());
        json.name("results").beginArray();
        for (Result result : standings.results()) {
            write(json, result, standings);
        }
        console.endJson(json.endArray());
    }

    private static void write(JsonWriter json, Machine machine) throws IOException {
        json.beginObject();
        json.name("processor").value(machine.processor());
        json.name("processors").value(machine.processors());
        json.name("system").value(machine.system());
        json.name("java").value(machine.java());
        json.name("heap_bytes").value(machine.heapBytes());
        json.name("file_system").value(machine.fileSystem());
        json.endObject();
    }

    private static void write(JsonWriter json, Result result, Standings standings) throws IOException {
        json.beginObject();
        json.name("name").value(result.tool().name());
        json.name("threads").value(result.tool().threads());
        json.name("whole_process").value(result.tool().kind() == Tool.Kind.PROCESS);
        json.name("verified").value(result.verified());
        if (result.verified()) {
            writeFigures(json, result, BenchFigures.of(result, standings));
        } else {
            json.name("failure").value(result.failure());
            json.name("bytes").nullValue();
            json.name("create_seconds").nullValue();
            json.name("extract_seconds").nullValue();
        }
        json.endObject();
    }

    private static void writeFigures(JsonWriter json, Result result, BenchFigures figures) throws IOException {
        json.name("bytes").value(result.bytes());
        json.name("create_seconds").value(result.createSeconds());
        json.name("extract_seconds").value(result.extractSeconds());
        json.name("ratio").value(orNull(figures.ratio()));
        json.name("bits_per_byte").value(orNull(figures.bitsPerByte()));
        json.name("size_to_zip").value(orNull(figures.sizeToZip()));
        json.name("create_speed_to_zip").value(orNull(figures.createToZip()));
        json.name("extract_speed_to_zip").value(orNull(figures.extractToZip()));
        json.name("timings").beginArray();
        for (RoundTrip trip : result.trips()) {
            json.beginObject();
            json.name("create_seconds").value(trip.createSeconds());
            json.name("extract_seconds").value(trip.extractSeconds());
            json.endObject();
        }
        json.endArray();
    }

    private static @Nullable Double orNull(double figure) {
        return Double.isNaN(figure) ? null : figure;
    }
}
