package org.hufar.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hufar.fs.OutputFile;
import org.hufar.fs.Roots;
import org.hufar.fs.TreeWalker;
import org.hufar.model.CreateOptions;
import org.hufar.model.Entry;
import org.hufar.model.Output;
import org.hufar.transfer.Names;
import org.hufar.transfer.Run;

/** Archives directory trees. The walk overlaps the packing. */
public final class TreePacker {
    private TreePacker() {}

    /** Writes the archive and returns its size. */
    public static long pack(List<Path> inputs, Output output, CreateOptions options, Run run) throws IOException {
        List<Roots.Root> roots = Roots.of(inputs, options, run);
        List<Path> paths = new ArrayList<>();
        for (Roots.Root root : roots) {
            paths.add(root.path());
        }
        try (OutputFile file = OutputFile.open(output, paths);
                BlockPlanner planner =
                        new BlockPlanner(file.stream(), options.compression(), run, entry -> tally(entry, run));
                SizeSurvey survey = new SizeSurvey(roots, options, file, run)) {
            if (run.execution().listener().wantsTotal()) {
                survey.start();
            }
            new TreeWalker(options, file, run, planner::add).walk(roots);
            planner.finish();
            run.checkCancelled();
            return file.commit();
        }
    }

    /** Counts an entry that was written. */
    public static void tally(Entry entry, Run run) {
        if (!entry.name().equals(Names.ROOT)) {
            run.entry(entry);
            run.content(entry.size());
        }
    }
}
