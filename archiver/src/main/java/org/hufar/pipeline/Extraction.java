package org.hufar.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import org.hufar.fs.SizeLimit;
import org.hufar.fs.TreeWriter;
import org.hufar.model.ExtractOptions;
import org.hufar.model.Input;
import org.hufar.model.Listener;
import org.hufar.transfer.EntrySink;
import org.hufar.transfer.Run;
import org.hufar.transfer.SelectingSink;

/** Unpacks an archive into a directory. */
public final class Extraction {
    private Extraction() {}

    /** Extracts, and returns the archive's size, or -1 for a stream. */
    public static long write(Input input, Path directory, ExtractOptions options, Run run) throws IOException {
        try (OpenArchive archive = new OpenArchive(input, run)) {
            if (options.maxSize() != Long.MAX_VALUE && archive.file() != null) {
                Run quiet = new Run(run.execution().withListener(new Listener() {}));
                archive.survey(selecting(SizeLimit.forecast(directory, options), options, quiet));
            }
            Depth depth = options.selection().patterns().isEmpty() ? Depth.WHOLE : Depth.SELECTED;
            archive.transferTo(selecting(new TreeWriter(directory, options, run), options, run), depth);
            archive.requireSuccess();
            return archive.size();
        }
    }

    private static EntrySink selecting(EntrySink sink, ExtractOptions options, Run run) {
        return SelectingSink.forWriting(sink, options.selection(), options.stripComponents(), run);
    }
}
