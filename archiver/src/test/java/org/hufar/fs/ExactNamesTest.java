package org.hufar.fs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.model.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExactNamesTest {
    @Test
    void directoryIsListedOnceAndThenKeptUpToDate(@TempDir Path directory) throws IOException {
        ExactNames names = new ExactNames();
        Path file = Files.createFile(directory.resolve("README"));
        assertThat(names.has(directory, Name.of("readme"))).isFalse();

        Files.delete(file);
        Files.delete(directory);
        names.noteNew(directory, Name.of("new"));

        assertThat(names.has(directory, Name.of("README"))).isTrue();
        assertThat(names.has(directory, Name.of("new"))).isTrue();
        assertThat(names.has(directory, Name.of("NEW"))).isFalse();
    }
}
