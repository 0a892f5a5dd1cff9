package org.hufar.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The archives under {@code testdata/}. */
final class TestData {
    static final Path ROOT = Path.of("..", "testdata");

    private TestData() {}

    static List<Path> archives(String folder) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".hufar"))
                    .sorted()
                    .toList();
        }
    }
}
