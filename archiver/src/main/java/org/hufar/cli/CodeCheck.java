package org.hufar.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import org.hufar.analysis.GivenCode;
import org.hufar.analysis.Labels;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.jspecify.annotations.Nullable;

/** {@code hufar analyze --code}: checks the user's code, and uses it if it is a prefix code. */
final class CodeCheck {
    private static final List<Option> ANALYSIS_OPTIONS = List.of(
            Option.WEIGHTS,
            Option.ALPHABET,
            Option.STEPS,
            Option.TREE,
            Option.DOT,
            Option.SVG,
            Option.HTML,
            Option.ADAPTIVE,
            Option.SHORT_CODES_FIRST);

    private CodeCheck() {}

    static int run(Arguments arguments, Console console) throws IOException {
        for (Option option : ANALYSIS_OPTIONS) {
            arguments.refuseBoth(Option.CODE, option);
        }
        arguments.refuseBoth(Option.TEXT, Option.BITS);
        GivenCode code = GivenCode.parse(arguments.required(Option.CODE));
        List<GivenCode.Clash> clashes = code.clashes();
        String text = null;
        if (clashes.isEmpty()) {
            text = arguments.has(Option.BITS)
                    ? code.decode(arguments.required(Option.BITS))
                    : arguments.text(Option.TEXT);
        }
        String bits = text == null ? "" : code.encode(text);
        if (arguments.has(Option.JSON)) {
            printJson(clashes, text, bits, console);
        } else {
            printText(clashes, text, bits, console.out());
        }
        return clashes.isEmpty() ? Exit.DONE : Exit.INCOMPLETE;
    }

    private static void printText(List<GivenCode.Clash> clashes, @Nullable String text, String bits, StandardOutput out)
            throws IOException {
        out.line(clashes.isEmpty() ? "This is a prefix code." : "This is not a prefix code:");
        for (GivenCode.Clash clash : clashes) {
            out.line("  " + clash);
        }
        if (text != null) {
            out.line("Text  " + Labels.of(text));
            out.line("Bits  " + bits);
        }
    }

    private static void printJson(List<GivenCode.Clash> clashes, @Nullable String text, String bits, Console console)
            throws IOException {
        JsonWriter json = console.beginJson();
        json.name("prefix_code").value(clashes.isEmpty());
        json.name("clashes").beginArray();
        for (GivenCode.Clash clash : clashes) {
            json.beginObject();
            json.name("prefix").value(clash.prefix().symbol());
            json.name("of").value(clash.word().symbol());
            json.endObject();
        }
        json.endArray();
        if (text != null) {
            json.name("text").value(text);
            json.name("bits").value(bits);
        }
        console.endJson(json);
    }
}
