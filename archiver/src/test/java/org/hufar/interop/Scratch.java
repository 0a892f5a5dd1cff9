package org.hufar.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hufar.entry.EntrySink;
import org.hufar.testing.Programs;

/** A directory in which the real tools make and check archives. */
record Scratch(Path directory) {
    /** Runs a script that must succeed, and returns its output and errors, a character for each byte. */
    String sh(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", "umask 022\n" + script);
        builder.environment().put("LC_ALL", "C.UTF-8");
        Process process =
                builder.directory(directory.toFile()).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        Programs.requireThoseMissedIn(output);
        assertThat(process.onExit().join().exitValue())
                .as("%s%n%s", script, output)
                .isZero();
        return output;
    }

    /** Makes {@code t}: files, an empty file and directory, a script, a link and a name that is not ASCII. */
    Scratch withTree() throws IOException {
        sh("""
                mkdir -p t/sub t/void
                printf hello > t/a.txt
                seq 3000 > t/sub/numbers
                : > t/empty
                printf run > t/run && chmod 751 t/run
                printf new > $'t/\\xe6\\x96\\xb0.txt'
                ln -s sub/numbers t/link
                find t -exec touch -h -d @1600000001 {} +
                """);
        return this;
    }

    /** What {@link Received#summary} gives for that tree. */
    static List<String> tree() {
        String numbers = IntStream.rangeClosed(1, 3000).mapToObj(n -> n + "\n").collect(Collectors.joining());
        return List.of(
                "t DIRECTORY 755",
                "t/a.txt FILE 644 hello",
                "t/empty FILE 644 ",
                "t/link SYMLINK 777 sub/numbers",
                "t/run FILE 751 run",
                "t/sub DIRECTORY 755",
                "t/sub/numbers FILE 644 " + numbers,
                "t/void DIRECTORY 755",
                "t/新.txt FILE 644 new");
    }

    Path path(String name) {
        return directory.resolve(name);
    }

    /** Runs a script that writes the file {@code out}, and returns that. */
    byte[] make(String script) throws IOException {
        sh("rm -f out\n" + script);
        return Files.readAllBytes(path("out"));
    }

    Received read(byte[] archive) throws IOException {
        return Received.from(Files.write(path("read"), archive), EntrySink.Demand.FILES);
    }
}
