package org.hufar.benchmarks.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.bench.Scratch;
import org.hufar.benchmarks.rig.Job;

/**
 * A repository of borg or restic, with its cache. borg compresses with zstd at level 3 and does not encrypt; restic has its defaults.
 *
 * @param name the program
 * @param folder where both lie
 */
record Repository(String name, Path folder) {
    static List<Repository> both(Path parent) {
        return List.of(
                new Repository("borg", parent.resolve("borg")), new Repository("restic", parent.resolve("restic")));
    }

    Path data() {
        return folder.resolve("data");
    }

    /** Makes it, empty. */
    void start() throws IOException {
        Scratch.empty(folder);
        (name.equals("borg") ? job("init", "--encryption=none") : job("init", "-q")).run();
    }

    Job backUp(Path tree) {
        return (name.equals("borg")
                        ? job("create", "--compression=zstd,3", "::{now:%s.%f}", ".")
                        : job("backup", "-q", "."))
                .in(tree);
    }

    private Job job(String... words) {
        return Job.of(
                "env",
                "BORG_REPO=" + data(),
                "BORG_BASE_DIR=" + folder,
                "RESTIC_REPOSITORY=" + data(),
                "RESTIC_CACHE_DIR=" + folder.resolve("cache"),
                "RESTIC_PASSWORD=benchmark",
                name,
                List.of(words));
    }
}
