package org.hufar.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Jazzer's entry point; the {@code fuzz} profile starts it. */
public final class Fuzzer {
    private static Target target;

    private Fuzzer() {}

    /** Takes a target's name, and puts its seeds in the working directory, which is the corpus. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        List<byte[]> seeds = target.seeds();
        for (int index = 0; index < seeds.size(); index++) {
            Files.write(Path.of("seed-" + index), seeds.get(index));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        target.accept(input);
    }
}
