package org.hufar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hufar.cli.output.Console;
import org.hufar.cli.output.Terminal;
import org.hufar.testing.Outcome;

/** Runs command lines in this JVM. It has no working directory of its own, so {@code @} stands for one. */
public final class InProcess {
    private final Path directory;
    private final byte[] in;
    private final Set<Terminal> terminals;
    private final Map<String, String> environment;

    /** Makes a runner for which a word that starts with {@code @} is a path in this directory. */
    public InProcess(Path directory) {
        this(directory, new byte[0], Set.of(), Map.of());
    }

    private InProcess(Path directory, byte[] in, Set<Terminal> terminals, Map<String, String> environment) {
        this.directory = directory;
        this.in = in;
        this.terminals = terminals;
        this.environment = environment;
    }

    /** Returns a runner with this standard input. */
    public InProcess reading(byte[] bytes) {
        return new InProcess(directory, bytes, terminals, environment);
    }

    /** Returns a runner whose three streams count as terminals. */
    public InProcess atTerminal() {
        return new InProcess(directory, in, Set.of(Terminal.values()), environment);
    }

    /** Returns a runner with this one environment variable. */
    public InProcess with(String variable, String value) {
        return new InProcess(directory, in, terminals, Map.of(variable, value));
    }

    /** Runs the words of a line, which single spaces separate, followed by more that are taken as they are. */
    public Outcome run(String line, String... more) {
        List<String> words = new ArrayList<>();
        for (String word : line.split(" ", -1)) {
            words.add(word.startsWith("@") ? directory + "/" + word.substring(1) : word);
        }
        words.addAll(List.of(more));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code =
                new Invocation(new Console(new ByteArrayInputStream(in), out, err, terminals, environment)).run(words);
        return new Outcome(code, out.toByteArray(), err.toString(UTF_8));
    }
}
