package org.hufar.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hufar.bench.Scratch;

/** Release 1.0 as a peer, built from its commit in the checkout's history. */
public final class Release {
    /** What the tables call it. */
    public static final String NAME = "hufar 1.0";

    private static final String COMMIT = "afc8695";

    private Release() {}

    /** Returns its launcher, ready to run. */
    public static Path launcher() throws IOException {
        Path home = Setting.checkout().resolve("benchmarks/target/release-" + COMMIT);
        if (!Files.exists(home.resolve("archiver/target/hufar.jar"))) {
            Job.of("git", "-C", Setting.checkout(), "archive", COMMIT)
                    .pipe("tar", "-xf", "-", "-C", Scratch.empty(home))
                    .run();
        }
        Path launcher = home.resolve("hufar");
        Job.of(launcher, "--version").run();
        return launcher;
    }
}
