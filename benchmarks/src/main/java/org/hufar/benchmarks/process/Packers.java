package org.hufar.benchmarks.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hufar.benchmarks.rig.Job;
import org.hufar.benchmarks.rig.Setting;
import org.hufar.benchmarks.rig.TreeComparison;

/**
 * The command lines that pack one tree, each started in the folder above it.
 *
 * @param tree an absolute path
 */
record Packers(Path tree) {
    static final int THREADS = 2;

    Job hufar(Path archive, Object... options) {
        return hufar(Setting.checkout().resolve("hufar"), archive, List.of(options));
    }

    Job hufar(Path launcher, Path archive, List<Object> options) {
        return Job.of(launcher, "create", "-q", archive, options, "--", name()).in(parent());
    }

    Job zip(Path archive) {
        return Job.of("zip", "-q", "-6", "-r", "-y", archive, name()).in(parent());
    }

    Job pigz(Path archive) {
        return tar().pipe("pigz", "-6", "-p", THREADS).into(archive);
    }

    Job zstd(Path archive, int level) {
        return tar().pipe("zstd", "-q", "-" + level, "-T" + THREADS).into(archive);
    }

    /** Fails unless the tree lies in {@code output} just as it is. */
    void requireRestoredIn(Path output) throws IOException {
        TreeComparison.requireIdentical(tree, output.resolve(name()));
    }

    private Job tar() {
        return Job.of("tar", "--sort=name", "-cf", "-", name()).in(parent());
    }

    private Path name() {
        return tree.getFileName();
    }

    private Path parent() {
        return requireNonNull(tree.getParent());
    }
}
