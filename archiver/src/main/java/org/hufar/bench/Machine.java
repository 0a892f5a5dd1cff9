package org.hufar.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What the speeds of a race depend on. {@code fileSystem} is that of the scratch directory. */
public record Machine(String processor, int processors, String system, String java, long heapBytes, String fileSystem) {
    /** Describes this machine. */
    public static Machine of(Path scratch) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        return new Machine(
                processorModel().orElse(System.getProperty("os.arch")),
                runtime.availableProcessors(),
                System.getProperty("os.name") + " " + System.getProperty("os.version"),
                System.getProperty("java.vm.name") + " " + System.getProperty("java.version"),
                runtime.maxMemory(),
                Files.getFileStore(scratch).type());
    }

    private static Optional<String> processorModel() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException | UncheckedIOException notLinux) {
            return Optional.empty();
        }
    }
}
