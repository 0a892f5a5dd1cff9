package org.hufar.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.hufar.entry.RawText;

/**
 * Runs bash scripts in a directory, so that tests make and inspect files with tools that share no code with hufar. A
 * script stops at the first command that fails. In an *IT, {@code hufar} starts the packaged jar, with the JVM flags in
 * {@code $flags}; so does {@code $java -jar "$jar"}. A script that misses a program skips its test; see {@link Programs}.
 */
public final class Shell {
    /** Whether the tests run as root. */
    public static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private static final int PATIENCE_SECONDS = 300;
    private static final String PRELUDE = """
            set -e
            umask 022
            java="$JAVA_HOME/bin/java -XX:-UsePerfData -XX:+UseSerialGC -XX:TieredStopAtLevel=1"
            hufar() { $java $flags -jar "$jar" "$@"; }
            """;

    private final Path directory;
    private final Path jar;
    private final List<String> prefix;

    /** Makes a shell that works in a directory. */
    public Shell(Path directory) {
        this(directory, Path.of("target/hufar.jar").toAbsolutePath(), List.of());
    }

    private Shell(Path directory, Path jar, List<String> prefix) {
        this.directory = directory;
        this.jar = jar;
        this.prefix = prefix;
    }

    /** Returns a shell without root's powers. If that takes another user, it gets the directory and a copy of the jar. */
    public Shell asOrdinaryUser() throws IOException {
        if (!ROOT) {
            return this;
        }
        Programs.require("setpriv");
        sh("cp \"$jar\" .hufar.jar; chmod a+r .hufar.jar; chown 65534:65534 .; chmod 755 .");
        return new Shell(
                directory,
                directory.resolve(".hufar.jar"),
                List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }

    /** Runs a script that must succeed, and returns its output without the last newline. */
    public String sh(String script) throws IOException {
        return run(script).exits(0).out().stripTrailing();
    }

    /** Describes all that is beneath a directory: names, types, modes, owners, times, links and content. */
    public String snapshot(String tree) throws IOException {
        return sh("cd " + tree + "\n" + """
                find . -mindepth 1 -type l -printf '%p -> %l %U:%G %Ts\\n' -o -type d -printf '%p/ %m %U:%G %T@\\n' \\
                    -o -printf '%p %y %m %U:%G %n %T@\\n' | sort
                find . -type f -exec sha256sum {} + | sort
                """);
    }

    /** Runs a script. */
    public Outcome run(String script) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add("bash");
        Path out = Files.createTempFile("shell", ".out");
        Path err = Files.createTempFile("shell", ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment()
                .putAll(Map.of("LC_ALL", "C", "JAVA_HOME", System.getProperty("java.home"), "jar", jar.toString()));
        Process process = builder.start();
        try {
            // As an argument, the script would pass through the locale's charset.
            try (OutputStream in = process.getOutputStream()) {
                in.write(RawText.toName(PRELUDE + "{\n" + script + "\n} </dev/null\n")
                        .bytes());
            }
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as("ends: %s", script)
                    .isTrue();
            String errors = new String(Files.readAllBytes(err), UTF_8);
            Programs.requireThoseMissedIn(errors);
            return new Outcome(process.exitValue(), Files.readAllBytes(out), errors);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(script);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}
