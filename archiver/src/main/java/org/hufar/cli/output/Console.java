package org.hufar.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Paths;
import org.hufar.cli.syntax.Quantities;
import org.hufar.entry.RawText;
import org.hufar.model.Execution;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Output;
import org.hufar.model.RefusedException;
import org.hufar.model.Report;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** A command's surroundings: the standard streams, the environment, and whether it has been told to stop. */
public final class Console {
    private final InputStream in;
    private final OutputStream rawOut;
    private final StandardOutput out;
    private final Messages messages;
    private final Set<Terminal> terminals;
    private final Map<String, String> environment;
    private final Passwords passwords = new Passwords(this);
    private volatile boolean stopping;
    private Executor idleCore = task -> {};

    public Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            Set<Terminal> terminals,
            Map<String, String> environment) {
        this.in = in;
        this.rawOut = out;
        this.out = new StandardOutput(out);
        this.messages = new Messages(err, terminals.contains(Terminal.ERROR), environment);
        this.terminals = terminals;
        this.environment = environment;
    }

    /** Gives the commands a place for work that only makes their own faster. Without one it is not done. */
    public void useIdleCore(Executor idleCore) {
        this.idleCore = idleCore;
    }

    /** Starts such work, unless {@code -T 1} asks for one thread. */
    public void warmUp(Arguments arguments, Runnable work) throws RefusedException {
        if (arguments.count(Option.THREADS, 0) != 1) {
            idleCore.execute(work);
        }
    }

    public InputStream in() {
        return in;
    }

    /** Returns where results go. It is flushed when the command ends. */
    public StandardOutput out() {
        return out;
    }

    public Messages messages() {
        return messages;
    }

    public Passwords passwords() {
        return passwords;
    }

    public boolean isTerminal(Terminal stream) {
        return terminals.contains(stream);
    }

    @Nullable
    public String environment(String variable) {
        return environment.get(variable);
    }

    public void stop() {
        stopping = true;
    }

    public boolean isStopping() {
        return stopping;
    }

    /** Starts a JSON document on standard output; {@link #endJson} ends it. */
    public JsonWriter beginJson() throws IOException {
        JsonWriter json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
        json.setIndent("  ");
        return json.beginObject();
    }

    public void endJson(JsonWriter json) throws IOException {
        json.endObject().flush();
        out.write('\n');
    }

    /** Returns how to run an operation that starts now: with {@code -T}, messages, a progress bar, and Ctrl-C. */
    public Execution execution(Arguments arguments) throws RefusedException {
        return execution(arguments, true);
    }

    public Execution execution(Arguments arguments, boolean withBar) throws RefusedException {
        messages.start(withBar && !arguments.has(Option.DRY_RUN));
        try {
            return Execution.DEFAULT
                    .withThreads(arguments.count(Option.THREADS, 0))
                    .withListener(messages)
                    .withCancellation(this::isStopping);
        } catch (IllegalArgumentException outOfRange) {
            throw new RefusedException(String.valueOf(outOfRange.getMessage()));
        }
    }

    /** Returns the archive to read that an argument names, with its password and what {@code --salvage} and {@code --snapshot} say. */
    public Input input(String argument, Arguments arguments) throws IOException {
        String number = arguments.text(Option.SNAPSHOT);
        return input(argument)
                .withPassword(passwords.forReading(arguments))
                .withEncoding(arguments.encoding())
                .withSalvage(arguments.has(Option.SALVAGE))
                .withSnapshot(number == null ? Snapshot.LAST : Quantities.snapshot(Option.SNAPSHOT.toString(), number));
    }

    /** Returns the archive that an argument names, for a command that changes it. */
    public Input archiveFile(String argument, Arguments arguments) throws IOException {
        if (argument.equals(Arguments.STANDARD)) {
            throw new RefusedException("only an archive in a file can be changed; name one");
        }
        return input(argument).withPassword(passwords.forReading(arguments));
    }

    /** Returns the archive to read that an argument names. */
    public Input input(String argument) throws IOException {
        if (!argument.equals(Arguments.STANDARD)) {
            return Input.of(Paths.reachable(RawText.toName(argument)));
        }
        if (isTerminal(Terminal.IN)) {
            throw new RefusedException(
                    "an archive is not read from a terminal; redirect standard input or name a file");
        }
        return Input.of(in);
    }

    /** Returns the archive to write that an argument names. */
    public Output output(String argument, Arguments arguments) throws IOException {
        boolean standard = argument.equals(Arguments.STANDARD);
        Path path = standard ? null : Paths.reachable(RawText.toName(argument));
        if (path == null ? isTerminal(Terminal.OUT) : Terminal.isTerminal(path)) {
            throw new RefusedException(
                    "an archive is not written to a terminal; redirect standard output or name a file");
        }
        boolean ownOutput = path == null || argument.equals("/dev/stdout");
        return (ownOutput
                        ? Output.of(rawOut)
                        : Output.of(requireNonNull(path)).withReplace(arguments.has(Option.FORCE)))
                .withFormat(arguments.format())
                .withVolumeSize(volumeSize(arguments.text(Option.SPLIT)));
    }

    private static long volumeSize(@Nullable String text) throws RefusedException {
        long size = text == null ? 0 : Quantities.size(Option.SPLIT.toString(), text);
        if (text != null && size < 64 << 10) {
            throw Quantities.invalid(Option.SPLIT.toString(), text, "a size from 64K");
        }
        return size;
    }

    /** Prints a name that a dry run would affect. */
    public void forecast(Name name) {
        try {
            out.line(name.toString());
        } catch (IOException failure) {
            throw new java.io.UncheckedIOException(failure);
        }
    }

    /** Prints the one-line summary of an operation that wrote an archive. */
    public void summarisePacking(String archive, Report report, double seconds) {
        String share = report.contentBytes() == 0
                ? ""
                : " (" + Quantities.decimal(100.0 * report.archiveBytes() / report.contentBytes(), 1) + "%)";
        summarise(
                archive,
                describe(report.entries(), report.contentBytes()) + " -> " + Quantities.bytes(report.archiveBytes())
                        + share,
                seconds);
    }

    /** Prints a one-line summary with the time that the operation took. */
    public void summarise(String archive, String what, double seconds) {
        messages.note(RawText.toName(archive) + ": " + what + " in " + Quantities.decimal(seconds, 2) + " s");
    }

    public static String describe(long entries, long contentBytes) {
        return Quantities.counted(entries, "entry", "entries") + ", " + Quantities.bytes(contentBytes);
    }
}
