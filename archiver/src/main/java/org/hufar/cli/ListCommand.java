package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hufar.Hufar;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.EntryJson;
import org.hufar.cli.output.EntryText;
import org.hufar.cli.output.StandardOutput;
import org.hufar.cli.output.Terminal;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Operand;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Selection;
import org.jspecify.annotations.Nullable;

/** {@code hufar list}. */
final class ListCommand implements Command {
    private interface Printer {
        void print(Entry entry, byte @Nullable [] digest) throws IOException;
    }

    @Override
    public void define(Syntax syntax) {
        syntax.describe(
                "Reads hufar, zip, 7z and tar. Names are printed as they are, but escaped on a terminal and with -l.");
        syntax.operand(Operand.ARCHIVE, true, "The archive, or - for standard input.");
        syntax.option(Option.LONG, "Add mode, owner, size and time.");
        syntax.option(Option.SHA256, "Print a manifest for sha256sum -c.");
        syntax.option(Option.NULL, "End each name with a zero byte instead of a newline.");
        syntax.json();
        SelectionOptions.definePatterns(syntax);
        syntax.option(Option.SALVAGE, "Scan for records instead of trusting the index.");
        syntax.snapshot();
        syntax.password();
        syntax.encoding();
        syntax.threads();
        syntax.example("hufar list -l photos.hufar '*.jpg'", "Show the pictures");
        syntax.example("hufar list --sha256 photos.hufar | sha256sum -c", "Check the disk with another tool");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        for (Option other : List.of(Option.JSON, Option.SHA256, Option.LONG)) {
            arguments.refuseBoth(Option.NULL, other);
        }
        if (!arguments.has(Option.JSON)) {
            return list(arguments, console, textPrinter(arguments, console));
        }
        JsonWriter json = console.beginJson().name("entries").beginArray();
        AtomicBoolean any = new AtomicBoolean();
        int code;
        try {
            code = list(arguments, console, (entry, digest) -> {
                any.set(true);
                EntryJson.write(json, entry, digest);
            });
        } catch (ArchiveException flaw) {
            if (any.get()) {
                console.endJson(json.endArray());
            }
            throw flaw;
        }
        console.endJson(json.endArray());
        return code;
    }

    private static Printer textPrinter(Arguments arguments, Console console) {
        StandardOutput out = console.out();
        boolean terminal = console.isTerminal(Terminal.OUT);
        if (arguments.has(Option.SHA256)) {
            return (entry, digest) -> out.write(EntryText.manifestLine(entry.name(), requireNonNull(digest), terminal));
        }
        if (arguments.has(Option.LONG) || arguments.has(Option.VERBOSE)) {
            return (entry, digest) -> out.line(EntryText.longLine(entry));
        }
        int separator = arguments.has(Option.NULL) ? 0 : '\n';
        return (entry, digest) -> {
            out.write(
                    terminal
                            ? entry.name().toString().getBytes(UTF_8)
                            : entry.name().bytes());
            out.write(separator);
        };
    }

    private static int list(Arguments arguments, Console console, Printer printer) throws IOException {
        Input input = console.input(arguments.required(Operand.ARCHIVE), arguments);
        Selection selection = SelectionOptions.selection(arguments, console);
        console.messages().configure(arguments.has(Option.QUIET), false);
        Execution execution = console.execution(arguments, false);
        return Exit.of(
                arguments.has(Option.SHA256)
                        ? Hufar.sha256(input, selection, (entry, digest) -> print(printer, entry, digest), execution)
                        : Hufar.list(input, selection, entry -> print(printer, entry, null), execution));
    }

    private static void print(Printer printer, Entry entry, byte @Nullable [] digest) {
        try {
            printer.print(entry, digest);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
