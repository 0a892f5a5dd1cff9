package org.hufar.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hufar.model.Input;
import org.hufar.model.Password;

/** The archives under {@code testdata/}. */
final class TestData {
    static final Path ROOT = Path.of("..", "testdata");

    /** That of the encrypted archives. */
    static final String PASSWORD = "s\u00e9same, ouvre-toi";

    private TestData() {}

    /** Returns an input that has that password if it needs one. */
    static Input unlocked(Input input) {
        return input.withPassword(Password.onDemand(PASSWORD::toCharArray));
    }

    static List<Path> archives(String folder) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".hufar"))
                    .sorted()
                    .toList();
        }
    }
}
